package session

import (
	"regexp"
	"slices"
	"strings"
	"testing"
)

func TestABareHelpShowsADozenCommands(t *testing.T) {
	t.Parallel()
	text := resultOf(t, New(Options{}), "help").(Help).Text
	shown := regexp.MustCompile("(?m)^  `(.*?)`").FindAllStringSubmatch(text, -1)
	if len(shown) != 12 {
		t.Errorf("it shows %d commands:\n%s", len(shown), text)
	}
	for _, row := range shown {
		if _, ok := Lookup(row[1]); !ok {
			t.Errorf("%s is no command", row[1])
		}
	}
}

func TestEveryTopicIsNamedCompletedAndExplained(t *testing.T) {
	t.Parallel()
	s := New(Options{})
	overview := resultOf(t, s, "help").(Help).Text
	entry, _ := Lookup("help")
	var listed []string
	for _, topic := range entry.Keywords {
		_, completions := s.Complete("help " + topic[:2])
		if !strings.Contains(overview, " "+topic) || !slices.Contains(completions, topic+" ") {
			t.Errorf("`help` or Tab does not know %s", topic)
		}
		help := resultOf(t, s, "help "+topic).(Help)
		if help.Command != nil || help.Text == overview || help.Text == "" && len(help.All) == 0 {
			t.Errorf("%s has no page of its own", topic)
		}
		if topic == "all" && len(help.All) != len(Commands()) {
			t.Errorf("`help all` names %d commands of %d", len(help.All), len(Commands()))
		} else if topic != "all" {
			for _, c := range help.All {
				listed = append(listed, c.Name)
			}
		}
	}
	tacticals := resultOf(t, s, "help tacticals").(Help).Text
	for _, c := range Commands() {
		if !slices.Contains(listed, c.Name) && (c.Family != "Tacticals" || !strings.Contains(tacticals, c.Name+" ")) {
			t.Errorf("no topic has %s", c.Name)
		}
	}
}
