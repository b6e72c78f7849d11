package render

import "quid/session"

func reviewResults(*page, session.Result) {}

func reviewFields(*object, session.Result) {}
