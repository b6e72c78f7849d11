package session

func reviewCommands() family { return family{name: "Review"} }
