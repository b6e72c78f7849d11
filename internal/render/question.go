package render

import "quid/session"

func questionResults(*page, session.Result) {}

func questionFields(*object, session.Result) {}
