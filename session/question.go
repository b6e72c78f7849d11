package session

func questionCommands() family { return family{name: "Questions"} }
