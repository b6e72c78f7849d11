package main

import (
	"encoding/json"
	"os"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"quid/cli"
	"quid/session"
)

const extension = "editors/vscode/"

func readJSON[T any](t *testing.T, path string) (value T, text string) {
	t.Helper()
	data, err := os.ReadFile(path)
	if err == nil {
		err = json.Unmarshal(data, &value)
	}
	if err != nil {
		t.Fatalf("%s: %v", path, err)
	}
	return value, string(data)
}

// commandPattern matches a command's name at the start of a line, after a semicolon, or after a bullet.
func commandPattern() string {
	var names []string
	for _, c := range session.Commands() {
		for _, name := range append([]string{c.Name}, c.Aliases...) {
			names = append(names, regexp.QuoteMeta(name))
		}
	}
	return `(?i)(?:^|;)[ \t]*(?:[-+*]+[ \t]+)?(` + strings.Join(names, "|") + `)(?=$|[\s;#("])`
}

func TestTheGrammarForVSCodeHasEveryCommand(t *testing.T) {
	const path = extension + "quid.tmLanguage.json"
	_, text := readJSON[struct{}](t, path)
	at := regexp.MustCompile(`"The commands\..*\s*"match": (".*"),`).FindStringSubmatchIndex(text)
	if at == nil {
		t.Fatalf("%s has no place for the commands", path)
	}
	now := text[:at[2]] + strconv.Quote(commandPattern()) + text[at[3]:]
	switch {
	case now == text:
	case *update:
		if err := os.WriteFile(path, []byte(now), 0o666); err != nil {
			t.Fatal(err)
		}
	default:
		t.Errorf("%s is stale; run go test . -update", path)
	}
}

func TestTheExtensionForVSCodeHasItsFilesAndAValidTimeout(t *testing.T) {
	t.Parallel()
	type manifest struct {
		Main        string
		Contributes struct {
			Languages     []struct{ Configuration string }
			Grammars      []struct{ Path, ScopeName string }
			Configuration struct {
				Properties map[string]struct{ Default string }
			}
		}
	}
	m, _ := readJSON[manifest](t, extension+"package.json")
	if _, err := os.Stat(extension + m.Main); err != nil {
		t.Error(err)
	}
	readJSON[struct{}](t, extension+m.Contributes.Languages[0].Configuration)
	listed := m.Contributes.Grammars[0]
	if grammar, _ := readJSON[struct{ ScopeName string }](t, extension+listed.Path); grammar.ScopeName != listed.ScopeName {
		t.Errorf("the grammar is for %s, and the extension asks for %s", grammar.ScopeName, listed.ScopeName)
	}
	var output strings.Builder
	args := []string{"lsp", "--timeout=" + m.Contributes.Configuration.Properties["quid.timeout"].Default, "--version"}
	if cli.Run(args, nil, &output, &output) != 0 {
		t.Errorf("the extension's trial run fails: %s", &output)
	}
}
