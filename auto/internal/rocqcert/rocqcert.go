// Package rocqcert writes a certificate as the checker in Rocq reads it. That counts from 1,
// and gives each slack variable the next number that is free in its case.
package rocqcert

import (
	"fmt"
	"math/big"
	"strings"

	"quid/auto/internal/trusted/ilp"
)

// Spell returns the text of each step of a certificate that has been checked. Variable 0 of the system must be the constant 1.
func Spell(system *ilp.System, certificate ilp.Certificate) []string {
	s := speller{vars: int32(system.Vars), fresh: int32(system.Vars), slacks: map[int32]int32{}}
	texts := make([]string, len(certificate))
	for i, step := range certificate {
		texts[i] = s.step(step)
	}
	return texts
}

type speller struct {
	vars, fresh int32
	slacks      map[int32]int32 // by their rows
	splits      []split
}

// A split is what its second case starts from: the next free variable, and the row that it defines, if any.
type split struct{ fresh, row int32 }

const noRow = -1

func (s *speller) step(step ilp.Step) string {
	switch step := step.(type) {
	case ilp.AssumeBound:
		s.splits = append(s.splits, split{s.fresh, noRow})
		name := "AtMost"
		if step.AtLeast {
			name = "AtLeast"
		}
		return fmt.Sprintf("%s %d %s", name, s.variable(step.Var)+1, number(step.Bound))
	case ilp.AssumeRow:
		terms := []string{term(0, new(big.Int).Neg(step.RHS))}
		for _, t := range step.Terms {
			terms = append(terms, term(s.variable(t.Var), big.NewInt(t.Coef)))
		}
		s.splits = append(s.splits, split{s.fresh, step.Row})
		s.define(step.Row)
		return fmt.Sprintf("Below %d %s", step.Row+1, list(terms))
	case ilp.AssumeIdle:
		s.splits = append(s.splits, split{s.fresh, step.Row})
		return fmt.Sprintf("Idle %d %s", step.Row+1, names(step.Nodes))
	case ilp.Close:
		last := s.splits[len(s.splits)-1]
		s.splits, s.fresh = s.splits[:len(s.splits)-1], last.fresh
		if last.row != noRow {
			s.define(last.row)
		}
		return "Close"
	case ilp.Tighten:
		return "Tighten " + names(step)
	case ilp.Combine:
		return "Combine " + weights(ilp.Sum(step))
	case ilp.Divide:
		return "Divide " + weights(ilp.Sum(step))
	case ilp.Derive:
		return fmt.Sprintf("Derive %d %s", step.Row+1, weights(step.Sum))
	}
	return "Tighten []" // the checker passes over anything in a case that is contradicted
}

func (s *speller) define(row int32) {
	s.slacks[row] = s.fresh
	s.fresh++
}

func (s *speller) variable(v int32) int32 {
	if v < s.vars {
		return v
	}
	return s.slacks[v-s.vars]
}

func number(n *big.Int) string {
	if n.Sign() < 0 {
		return "(" + n.String() + ")"
	}
	return n.String()
}

func term(index int32, coefficient *big.Int) string {
	return fmt.Sprintf("coef %d %s", index+1, number(coefficient))
}

func list(items []string) string { return "[" + strings.Join(items, "; ") + "]" }

func names(indexes []int32) string {
	items := make([]string, len(indexes))
	for i, index := range indexes {
		items[i] = fmt.Sprint(index + 1)
	}
	return list(items) + "%positive"
}

func weights(sum ilp.Sum) string {
	items := make([]string, len(sum.Rows))
	for i, row := range sum.Rows {
		weight := new(big.Int) // the checker has not read a sum in a case that was contradicted, so it may lack one
		if i < len(sum.Large) && sum.Large[i] != nil {
			weight = sum.Large[i]
		} else if sum.Large == nil && i < len(sum.Weights) {
			weight.SetInt64(sum.Weights[i])
		}
		items[i] = term(row, weight)
	}
	return list(items)
}
