package render

import (
	"encoding/json"

	"quid/auto"
	"quid/internal/logic/formulas"
	"quid/internal/results"
	"quid/notation"
)

// evidence is the fields that only questions have. Formulas are in ASCII, without names.
type evidence struct {
	Bound      json.Number            `json:"bound,omitzero"`
	Estimate   json.Number            `json:"estimate,omitzero"`
	Note       string                 `json:"note,omitzero"`
	Allocation string                 `json:"allocation,omitzero"`
	Uses       []useObject            `json:"uses,omitzero"`
	Weights    map[string]json.Number `json:"weights,omitzero"`
	Outcomes   []string               `json:"outcomes,omitzero"`
	Complete   *bool                  `json:"complete,omitzero"`
	Rules      []string               `json:"rules,omitzero"`
	Basis      []combinationObject    `json:"basis,omitzero"`
}

type useObject struct {
	Rule     string `json:"rule,omitzero"`
	Instance string `json:"instance"`
	Count    int    `json:"count"`
}

type combinationObject struct {
	Uses      []useObject `json:"uses"`
	Transfers string      `json:"transfers"`
}

func outcomesFields(o *object, r results.Outcomes) {
	o.Count, o.Complete, o.Outcomes = new(len(r.Allocations)), new(r.More == auto.No), []string{}
	for _, allocation := range r.Allocations {
		o.Outcomes = append(o.Outcomes, notation.ASCII(allocation))
	}
}

func replyFields(o *object, r results.Reply) {
	a, kind := results.EvidenceOf(r), results.QuestionOf(r).Evidence
	o.Answer, o.Reason = r.Answer.String(), a.Reason
	if a.Exchange() != nil || a.Holds && (kind == results.AgreedExchange || kind == results.AllocationAfter) {
		o.Exchange = transferObjects(a.Exchange())
	}
	if kind == results.AllocationAfter && a.Holds || kind == results.WorseOutcome && a.Exchange() != nil {
		o.Allocation = notation.ASCII(a.Reached)
	}
	for _, use := range a.Uses {
		o.Uses = append(o.Uses, useObject{formulas.Unquoted(use.Rule), notation.ASCII(use.Offer.Formula().Body()), use.Count})
	}
	if a.Weights != nil {
		o.Weights = map[string]json.Number{}
	}
	for _, w := range a.Weights {
		o.Weights[w.Agent.String()] = json.Number(w.Gain.String())
	}
}

func foundFields(o *object, f results.Found) {
	verdictFields(o, f.Verdict)
	if f.Proved() {
		o.Allocation = notation.ASCII(f.Theorem.Sequent().Goal)
	}
	if f.Gain != nil {
		o.Gain, o.Certified = json.Number(f.Gain.String()), &f.Optimal
	}
	o.Note = f.Note
	if f.Estimate != nil {
		o.Estimate = json.Number(f.Estimate.String())
	}
	if f.Gain != nil && !f.Optimal {
		o.Bound, o.Exchange = json.Number(f.Bound.String()), transferObjects(results.ProvedOutcome(f.Theorem).Exchange())
	}
}

func basisFields(o *object, b results.Basis) {
	o.Count, o.Basis = new(len(b.Combinations)), make([]combinationObject, len(b.Combinations))
	for i, combination := range b.Combinations {
		o.Basis[i].Transfers = notation.ASCII(combination.Transfers)
		for _, t := range combination.Terms {
			o.Basis[i].Uses = append(o.Basis[i].Uses, useObject{formulas.Unquoted(b.Names[t.Hyp]), notation.ASCII(t.Body), t.Count})
		}
	}
}
