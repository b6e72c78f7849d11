package grade

import (
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"quid/auto"
	"quid/internal/base/words"
	"quid/internal/lang/syntax"
	"quid/internal/results"
	"quid/session/internal/env"
	"quid/session/internal/interp"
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
	r, p, fault := s.env.Theorem(e.name), s.env.Attempt(e.name), s.faults[e.name]
	verdict, isSearched := fault.Result.(results.Verdict)
	switch {
	case r != nil && e.isRefutation:
		return s.judgeRefutation(e, r)
	case r != nil:
		return s.judgeRecord(e, r)
	case e.isRefutation && isSearched && verdict.Answer == auto.Yes: // which the exercise is not
		return s.missAt(results.GradeChanged, fault.Err, "the sequent is provable, so it or its settings differ from the exercise's")
	case e.isRefutation && isSearched:
		return s.missAt(results.GradeFailed, fault.Err, fault.Err.Message)
	case p != nil && e.isRefutation:
		return s.miss(results.GradeMissing, p.Statement.Report, e.name+" is not stated by `refute`")
	case p != nil:
		return s.judgeAttempt(e, p)
	case s.stopped != nil && strings.Contains(s.text, e.name):
		return results.Grade{Verdict: results.GradeFailed, Reason: s.stopped.Error()}
	case fault.Err != nil:
		return s.missAt(results.GradeMissing, fault.Err, fault.Err.Message)
	}
	reason := "no " + e.noun() + " named " + e.name + " stands at the end of the file"
	if s.stray != nil && s.stray.File == s.path && strings.Contains(s.text, e.name) { // its statement may be what could not be read
		reason += "; line " + strconv.Itoa(s.stray.Line) + " has an error: " + s.stray.Message
	}
	return s.miss(results.GradeMissing, results.Report{}, reason)
}

func (e exercise) noun() string {
	if e.isRefutation {
		return "refutation"
	}
	return "theorem"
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
	switch change := e.changeInProof(p.Schema(), p.Derivation().Counted().Steps(), nil); {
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

func (s *submission) judgeRefutation(e exercise, r *env.Record) results.Grade {
	stated := r.Statement.Report
	switch change := e.changeInRefutation(r.Schema()); {
	case !isStatedBy(r, syntax.Refutes):
		return s.miss(results.GradeMissing, stated, e.name+" is not stated by `refute`")
	case stated.File != s.path:
		return s.miss(results.GradeMissing, stated, e.name+" is refuted in "+filepath.Base(stated.File)+", and not by the submission")
	case change != "":
		return s.miss(results.GradeChanged, stated, change)
	}
	return s.miss(results.GradeProved, stated, "")
}

func (s *submission) judgeRecord(e exercise, r *env.Record) (grade results.Grade) {
	stated := r.Statement.Report
	if r.IsRefuted() {
		return s.miss(results.GradeMissing, stated, e.name+" is a refutation, and no theorem")
	}
	proof := r.Derivation().Counted()
	if change := e.changeInProof(r.Schema(), proof.Steps(), r.Apart); change != "" {
		return s.miss(results.GradeChanged, stated, change)
	}
	if r.IsAdmitted() {
		return s.miss(results.GradeOpen, stated, "the proof is admitted, with "+words.Count(proof.Open(), "goal")+" set aside")
	}
	sources, used := sourcesOf(r), e.forbidden.breaches(r)
	isOwn := slices.Contains(sources, s.path)
	solution := slices.IndexFunc(sources, func(file string) bool { return file != s.path && e.solutions[s.box.Canonical(file)] })
	answer := standardSolution(r)
	switch {
	case interp.IsStandard(r):
		return s.miss(results.GradeMissing, results.Report{}, e.name+" comes with quid, and is not proved by the submission")
	case !isOwn && stated.File != s.path:
		return s.miss(results.GradeMissing, stated, e.name+" is proved in "+filepath.Base(stated.File)+", and not by the submission")
	case !isOwn:
		grade = s.miss(results.GradeForbidden, stated, "every step of the proof comes from a loaded file, such as "+filepath.Base(sources[0]))
	case solution >= 0:
		grade = s.miss(results.GradeForbidden, stated, "the proof draws on "+filepath.Base(sources[solution])+", which holds a solution")
	case answer != nil:
		grade = s.miss(results.GradeForbidden, stated, "the proof draws on "+answer.Name+", which comes with quid and is the exercise itself")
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
