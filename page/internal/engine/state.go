package engine

import (
	"cmp"
	"slices"
	"strconv"

	"quid/internal/logic/formulas"
	"quid/internal/output/export"
	"quid/internal/output/render"
	"quid/internal/results"
	"quid/session"
	"quid/tactics"
)

// State is all that the page shows beside its log.
type State struct {
	Label   string  `json:"label"` // of the prompt
	Replays bool    `json:"replays"`
	Lesson  *Lesson `json:"lesson"`
	Goal    *Goal   `json:"goal"`
	Proof   *Proof  `json:"proof"`
	Script  string  `json:"script"` // of the lesson, during one
	// OwnScript is that of the user's own session during a lesson.
	OwnScript string `json:"ownScript"`
}

// A Lesson is the one that is being taught.
type Lesson struct {
	Number int            `json:"number"`
	Of     int            `json:"of"`
	Title  string         `json:"title"`
	Text   []render.Piece `json:"text"`
	Advice []render.Piece `json:"advice"`
	Solved bool           `json:"solved"`
	moral  string
	script string // when it was last shown
}

// A Goal is the first of the open proof. Without a Conclusion, none is left.
type Goal struct {
	Theorem    string           `json:"theorem"`
	Open       int              `json:"open"`
	Givens     []string         `json:"givens"` // the variables and the assumptions of a general theorem
	Hypotheses []Row            `json:"hypotheses"`
	Conclusion *Row             `json:"conclusion"`
	Next       [][]render.Piece `json:"next"`   // the conclusions of the next few goals
	Others     string           `json:"others"` // the command that shows other hypotheses, if some are left out
	Notice     []render.Piece   `json:"notice"` // why no goal is shown
	Onward     string           `json:"onward"` // the command that comes then
}

// A Row is a hypothesis or a conclusion.
type Row struct {
	Label   string         `json:"label"`
	Copies  string         `json:"copies"` // "" for one
	New     bool           `json:"new"`
	Formula []render.Piece `json:"formula"`
}

// A Proof is the one on show: the open one, or else a theorem's.
type Proof struct {
	Name     string   `json:"name"`
	Article  string   `json:"article"` // as in the HTML export; "" if the proof is too large
	Steps    int      `json:"steps"`
	Proved   bool     `json:"proved"`   // and neither open nor admitted
	Theorems []string `json:"theorems"` // that could be shown instead
}

// A drawing is the proof that was last on show. A large one takes too long to draw again after each `help`.
type drawing struct {
	of    subject
	proof *Proof
}

// A subject is all that the proof on show depends on.
type subject struct {
	session        *session.Session
	script, chosen string
	answer         *session.Verdict
}

func (e *Engine) state() *State {
	s := e.dialogue.Session()
	state := &State{Label: e.dialogue.Label(), Replays: e.dialogue.Replays(), Goal: e.goal(s), Script: s.Script()}
	if now := (subject{s, state.Script, e.screen.chosen, e.screen.answer}); now != e.drawn.of {
		e.drawn = drawing{now, e.proof(s)}
	}
	state.Proof = e.drawn.proof
	if number, isSolved := e.dialogue.Lesson(); number != 0 {
		state.Lesson, state.OwnScript = e.screen.lessonAt(state.Script, isSolved), e.dialogue.Work.Script()
	}
	return state
}

// lessonAt returns the lesson where its session has that script. Advice stands until the user moves on.
func (s *screen) lessonAt(script string, isSolved bool) *Lesson {
	if !s.isAdvised && script != s.lesson.script {
		s.lesson.Advice = nil
	}
	s.isAdvised, s.lesson.script = false, script
	lesson := s.lesson
	lesson.Solved = isSolved
	if isSolved {
		lesson.Advice = render.Flowing(render.Plain, lesson.moral)
	}
	return &lesson
}

func (e *Engine) goal(s *session.Session) *Goal {
	const mostRows = 200
	present := s.Goals()
	if present == nil {
		return nil
	}
	goals := cmp.Or(e.screen.goals, present)
	goal := &Goal{Theorem: goals.Theorem, Open: goals.Open}
	if len(goals.Shown) == 0 {
		goal.Notice, goal.Onward = flowing(goals), "qed"
		if goals.Hidden > 0 {
			goal.Onward = goals.Bullet
		}
		return goal
	}
	first, style := goals.Shown[0], s.Style()
	style.Unicode = true
	goal.Givens = render.Givens(present, style)
	for _, h := range first.Hyps[:min(len(first.Hyps), mostRows)] {
		row := Row{Label: h.Labels[0], New: h.New, Formula: e.screen.Formula(h.Formula, h.Labels[0], style)}
		if h.Copies > 1 {
			row.Copies = "×" + formulas.WrittenCopies(h.Formula, h.Copies)
		}
		goal.Hypotheses = append(goal.Hypotheses, row)
	}
	goal.Conclusion = &Row{Formula: e.screen.Formula(first.Formula, "", style)}
	for _, next := range present.Next {
		goal.Next = append(goal.Next, e.screen.Formula(next, "", style))
	}
	if first.Hidden > 0 || goals.Pages > 1 || len(first.Hyps) > mostRows {
		goal.Others = "goals " + strconv.Itoa(goals.Page%max(goals.Pages, 1)+1)
	}
	return goal
}

func (e *Engine) proof(s *session.Session) *Proof {
	const mostSteps, mostTheorems = 20_000, 100 // it is drawn again after each step
	list := s.List()
	theorems := slices.Concat(list.Admitted, list.Theorems)
	proof := &Proof{Name: list.Open}
	if list.Open != "" {
		e.screen.chosen = list.Open // so that it stays on show if it ends as admitted, and so not as the last theorem
	} else if len(theorems) > 0 {
		proof.Name, proof.Theorems = theorems[len(theorems)-1], theorems[max(len(theorems)-mostTheorems, 0):]
		if slices.Contains(theorems, e.screen.chosen) {
			proof.Name = e.screen.chosen
		}
	}
	derivation, found := s.Proof(proof.Name)
	proof.Proved = list.Open == "" && slices.Contains(list.Theorems, proof.Name)
	if answer := e.screen.answer; answer != nil && list.Open == "" {
		proof.Name, derivation, found = "the last sequent", tactics.DerivationOf(answer.Theorem, nil).Staged(), true
		proof.Proved = true
	}
	if !found {
		return nil
	}
	proof.Steps = derivation.Counted().Len()
	if proof.Steps <= mostSteps {
		proof.Article, _ = export.Article(results.Claim{Name: proof.Name, Proof: derivation, Names: s.Style().Name}) // its template is fixed, and tested
	}
	return proof
}
