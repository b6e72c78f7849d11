package grade

import (
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"quid/internal/base/words"
	"quid/internal/logic/formulas"
	"quid/internal/results"
	"quid/notation"
	"quid/sequent"
	"quid/session/internal/env"
	"quid/tactics"
)

func (s *submission) grade(e exercise) results.Grade {
	grade := s.judge(e)
	grade.File, grade.Exercise = s.path, e.name
	return grade
}

// judge gives the first verdict that fits.
func (s *submission) judge(e exercise) results.Grade {
	if s.refused != nil {
		return s.missAt(results.GradeForbidden, s.refused, "`"+words.Shorten(s.refused.Before+s.refused.Within, 80)+"`: the reference does not load that file")
	}
	if s.env == nil {
		return results.Grade{Verdict: results.GradeFailed, Reason: s.stopped.Error()}
	}
	if r := s.env.Theorem(e.name); r != nil {
		return s.judgeRecord(e, r)
	}
	if p := s.env.Attempt(e.name); p != nil {
		return s.judgeAttempt(e, p)
	}
	switch fault := s.faults[e.name]; {
	case s.stopped != nil && strings.Contains(s.text, e.name):
		return results.Grade{Verdict: results.GradeFailed, Reason: s.stopped.Error()}
	case fault != nil:
		return s.missAt(results.GradeMissing, fault, fault.Message)
	}
	reason := "no theorem named " + e.name + " stands at the end of the file"
	if s.stray != nil && s.stray.File == s.path && strings.Contains(s.text, e.name) { // its statement may be what could not be read
		reason += "; line " + strconv.Itoa(s.stray.Line) + " has an error: " + s.stray.Message
	}
	return s.miss(results.GradeMissing, results.Report{}, reason)
}

func (s *submission) missAt(verdict string, at *results.Error, reason string) results.Grade {
	return s.miss(verdict, results.Report{File: at.File, Line: at.Line}, reason)
}

// miss returns a grade with a reason, and the line of a report if that is of the submission itself.
func (s *submission) miss(verdict string, at results.Report, reason string) results.Grade {
	grade := results.Grade{Verdict: verdict}
	grade.Reason, _, _ = strings.Cut(words.Shorten(reason, 500), "\n")
	if at.File == s.path {
		grade.Line = at.Line
	}
	return grade
}

func (s *submission) judgeAttempt(e exercise, p *env.Proof) results.Grade {
	stated := p.Statement.Report
	switch change := e.changeIn(p.Derivation().Counted()); {
	case change != "":
		return s.miss(results.GradeChanged, stated, change)
	case s.stopped != nil && p.WasCut:
		return s.miss(results.GradeFailed, stated, s.stopped.Error())
	case p.Fault != nil:
		return s.missAt(results.GradeFailed, p.Fault, p.Fault.Message)
	case p.Left() == 0:
		return s.miss(results.GradeOpen, stated, "the proof has no `qed`")
	}
	return s.miss(results.GradeOpen, stated, "the proof is unfinished, with "+words.Count(p.Left(), "goal")+" left")
}

func (s *submission) judgeRecord(e exercise, r *env.Record) (grade results.Grade) {
	stated := r.Statement.Report
	if r.IsRefuted() {
		return s.miss(results.GradeMissing, stated, e.name+" is a refutation, and no theorem")
	}
	proof := r.Derivation().Counted()
	if change := e.changeIn(proof); change != "" {
		return s.miss(results.GradeChanged, stated, change)
	}
	if r.IsAdmitted() {
		return s.miss(results.GradeOpen, stated, "the proof is admitted, with "+words.Count(proof.Open(), "goal")+" set aside")
	}
	sources, used := sourcesOf(r), e.forbidden.breaches(r)
	isOwn := slices.Contains(sources, s.path)
	solution := slices.IndexFunc(sources, func(file string) bool { return file != s.path && e.solutions[s.box.Canonical(file)] })
	switch {
	case !isOwn && stated.File != s.path:
		return s.miss(results.GradeMissing, stated, e.name+" is proved in "+filepath.Base(stated.File)+", and not by the submission")
	case !isOwn:
		grade = s.miss(results.GradeForbidden, stated, "every step of the proof comes from a loaded file, such as "+filepath.Base(sources[0]))
	case solution >= 0:
		grade = s.miss(results.GradeForbidden, stated, "the proof draws on "+filepath.Base(sources[solution])+", which holds a solution")
	case len(used) > 0:
		grade = s.miss(results.GradeForbidden, stated, "the proof uses "+words.Series(used, "and")+throughWhat(used, r))
	default:
		grade = s.miss(results.GradeProved, stated, "")
	}
	grade.Steps, grade.Tactics = proof.Len(), slices.Clone(r.Tactics)
	if e.solved {
		grade.SameExchange = new(slices.Equal(results.OutcomeOf(proof).Exchange(), e.exchange))
	}
	return grade
}

// throughWhat explains a forbidden name that the submission may not have typed.
func throughWhat(used []string, r *env.Record) string {
	if slices.ContainsFunc(used, func(name string) bool { return !slices.Contains(r.Tactics, name) }) {
		return ", among the steps that another tactic stands for"
	}
	return ""
}

// changeIn says how a proof, finished or not, departs from the exercise, or returns "".
func (e exercise) changeIn(proof tactics.Derivation) string {
	style, theirs := notation.Style{Unicode: true, Limit: 160}, proof.Sequent()
	if theirs.Goal != e.sequent.Goal {
		return "the goal is " + style.Formula(theirs.Goal) + ", not " + style.Formula(e.sequent.Goal)
	}
	if f, found := firstSurplus(theirs.Hyps, e.sequent.Hyps); found {
		return "the hypothesis " + style.Formula(f) + " is added, or differs from the exercise's"
	}
	if f, found := firstSurplus(e.sequent.Hyps, theirs.Hyps); found {
		return "the hypothesis " + style.Formula(f) + " is left out"
	}
	if theirs.Debts && !e.sequent.Debts {
		return "debts are on, and the exercise has them off"
	}
	known := map[sequent.Name]bool{}
	for _, agent := range e.sequent.Agents {
		known[agent] = true
	}
	for _, step := range proof.Steps() {
		agents := step.Agents.Slice()
		if i := slices.IndexFunc(agents, func(agent sequent.Name) bool { return !known[agent] }); i >= 0 && step.Rule == sequent.ForallLeft {
			return "a ∀ is opened at " + formulas.WrittenAgent(agents[i]) + ", who is no agent of the exercise"
		}
	}
	return ""
}

// firstSurplus returns a formula of which some has more copies than others.
func firstSurplus(some, others []sequent.Formula) (f sequent.Formula, found bool) {
	copies := map[sequent.Formula]int{}
	for _, f := range others {
		copies[f]++
	}
	for _, f := range some {
		copies[f]--
		if copies[f] < 0 {
			return f, true
		}
	}
	return f, false
}
