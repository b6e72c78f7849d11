package render

import "quid/session"

func promptResults(*page, session.Result) {}
