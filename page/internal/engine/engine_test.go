package engine

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"
	"testing"
	"testing/synctest"

	"quid/internal/base/lessons"
	"quid/internal/output/render"
	"quid/session"
)

// A client stands in for the page.
type client struct {
	t       *testing.T
	engine  *Engine
	started *Started
	state   *State
	log     strings.Builder
	faults  int
	written []File
}

func start(t *testing.T, work Work) *client {
	c := &client{t: t}
	c.engine = New(func(event Event) {
		if event.Block != nil {
			c.log.WriteString(textOf(event.Block.Pieces))
			if event.Block.Kind == "fault" {
				c.faults++
			}
		}
		if event.Written != nil {
			c.written = append(c.written, *event.Written)
		}
	})
	c.started = c.ask(Request{Do: Start, Work: work}).Started
	return c
}

func (c *client) ask(request Request) Reply {
	request.Columns = 80
	reply := c.engine.Handle(c.t.Context(), request)
	if reply.State != nil {
		c.state = reply.State
	}
	return reply
}

func (c *client) enter(commands ...string) {
	for _, command := range commands {
		c.ask(Request{Do: Enter, Text: command})
	}
}

func textOf(pieces []render.Piece) string {
	var text strings.Builder
	for _, piece := range pieces {
		text.WriteString(piece.Text)
	}
	return text.String()
}

// clicks returns the moves that stay provable, of all parts of the goal.
func (c *client) clicks() (commands []string) {
	for _, row := range append([]Row{*c.state.Goal.Conclusion}, c.state.Goal.Hypotheses...) {
		for _, tactic := range c.ask(Request{Do: Moves, Text: row.Label}).Menu.Tactics {
			for _, move := range tactic.Moves {
				if move.Outlook == "provable" {
					commands = append(commands, move.Command)
				}
			}
		}
	}
	return commands
}

// finishByClicks makes the move that `hint` leads with where a menu has it, or else the first that uses something up.
func (c *client) finishByClicks() {
	c.t.Helper()
	for range 60 {
		if c.state.Goal.Conclusion == nil {
			c.enter(c.state.Goal.Onward)
			return
		}
		var hinted string
		c.engine.dialogue.Session().Enter(c.t.Context(), "hint", func(r session.Report) { hinted = r.Result.(session.Hints).List[0].Text })
		best := ""
		for _, command := range c.clicks() {
			copies := strings.HasPrefix(command, "take") || strings.HasPrefix(command, "cont ")
			if command == hinted || strings.HasPrefix(command, hinted+" ") {
				best = command
				break
			} else if best == "" && !copies {
				best = command
			}
		}
		if best == "" {
			break
		}
		c.enter(best)
	}
	c.t.Errorf("clicks do not finish\n%s", c.state.Script)
}

func TestClicksProveEveryExampleAndLesson(t *testing.T) {
	t.Parallel()
	synctest.Test(t, func(t *testing.T) {
		proofs := 0
		finish := func(c *client) {
			c.finishByClicks()
			if c.state.Goal != nil { // a lesson has stated its second theorem
				c.finishByClicks()
			}
			proofs++
			if c.faults > 0 || c.state.Goal != nil || !strings.Contains(c.log.String(), " is proved") {
				t.Errorf("%s\n%s", c.state.Script, &c.log)
			}
		}
		for _, example := range catalogue().Examples {
			if c := start(t, Work{}); example.Opening != nil {
				c.enter(example.Opening...)
				finish(c)
			}
		}
		for _, lesson := range lessons.All() {
			c := start(t, Work{})
			c.enter("tutorial " + strconv.Itoa(lesson.Number))
			if c.state.Goal != nil && !strings.Contains(lesson.Moral+lesson.Text, "refute") {
				finish(c)
			}
		}
		if proofs < 15 {
			t.Errorf("only %d proofs were tried", proofs)
		}
	})
}

func TestEveryHypothesisOfALargeGoalCanBeReached(t *testing.T) {
	t.Parallel()
	synctest.Test(t, func(t *testing.T) {
		var hyps []string
		for i := range 40 {
			hyps = append(hyps, fmt.Sprintf("k%d@A", i))
		}
		c, seen := start(t, Work{}), map[string]bool{}
		c.enter("theorem t: " + strings.Join(hyps, ", ") + " |- I")
		for range 4 {
			c.enter(c.state.Goal.Others)
			for _, row := range c.state.Goal.Hypotheses {
				seen[textOf(row.Formula)] = true
			}
		}
		if len(seen) != len(hyps) || c.faults > 0 {
			t.Errorf("%d hypotheses were shown\n%s", len(seen), &c.log)
		}
	})
}

func TestTheProofOnShowFollowsTheSession(t *testing.T) {
	t.Parallel()
	c := start(t, Work{})
	for _, step := range [][2]string{
		{"theorem a: k@A |- k@A", "a, unproved"}, {"ax; qed", "a"}, {"find b: k@A |- _", "b"},
		{"decide k@A, k@A -o k@B |- k@B", "the last sequent"}, {"help", "the last sequent"},
		{"decide k@A |- k@B", "b"}, {"undo", "a"}, {"theorem c: k@A |- k@B", "c, unproved"}, {"admit; qed", "c, unproved"},
		{"theorem d: k@A |- k@B", "d, unproved"}, {"use c; qed", "d, unproved"}, {"reset", ", unproved"},
	} {
		c.enter(step[0])
		proof := cmp.Or(c.state.Proof, &Proof{})
		if shown := proof.Name + map[bool]string{false: ", unproved"}[proof.Proved]; shown != step[1] {
			t.Errorf("after %s, the proof on show is %q", step[0], shown)
		}
	}
}

func TestFilesAreThoseOfThePage(t *testing.T) {
	t.Parallel()
	c := start(t, Work{Files: []File{{"rules.quid", []byte("agents Ana")}}})
	c.enter("load rules.quid", "save out/mine.quid", "tutorial 1", "ax; qed", "export have.svg")
	if len(c.written) != 2 || c.written[0].Name != "mine.quid" || !strings.Contains(string(c.written[0].Data), "agents Ana") || c.faults > 0 {
		t.Errorf("it wrote %q\n%s", c.written, &c.log)
	}
	if words := c.ask(Request{Do: Complete, Text: "load m"}).Completion.Words; len(words) != 1 || !strings.HasPrefix(words[0], "mine.quid") {
		t.Errorf("load m is completed by %q", words)
	}
	c.enter("load engine.go")
	if !strings.Contains(c.log.String(), errAbsent.Error()) {
		t.Errorf("a file of the disk gives\n%s", &c.log)
	}
}

func TestAdviceStandsUntilTheNextStep(t *testing.T) {
	t.Parallel()
	c := start(t, Work{})
	for _, step := range [][2]string{{"tutorial 4", "split"}, {"nonsense", "split"}, {"tensor-right ana", ""}, {"undo", "split"}} {
		c.enter(step[0])
		if advice := textOf(c.state.Lesson.Advice); !strings.Contains(advice, step[1]) || step[1] == "" && advice != "" {
			t.Errorf("after %s, the advice is %q", step[0], advice)
		}
	}
}

func TestTheLogTakesOnlySoMuch(t *testing.T) {
	t.Parallel()
	synctest.Test(t, func(t *testing.T) {
		c := start(t, Work{})
		c.ask(Request{Do: Link, Text: strings.Repeat("nonsense\n", 20) + strings.Repeat("help\n", 1000)})
		if log := c.log.String(); c.faults != faultsShown || len(log) > 2*bytesShown || !strings.Contains(log, "12 more errors") || !strings.HasSuffix(log, "the rest is left out") {
			t.Errorf("the log has %d faults and %d bytes", c.faults, len(log))
		}
	})
}
