package session

func promptCommands() family { return family{name: "Prompt"} }
