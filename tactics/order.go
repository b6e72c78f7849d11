package tactics

import (
	"slices"

	"quid/internal/base/words"
)

// This file says which goal is next: by focus, by bullets, and by setting one aside.

// Focus moves goal n, counted from 1, to the front.
func (p *Proof) Focus(n int) error {
	if err := p.needGoal(); err != nil {
		return err
	}
	if n < 1 || n > p.Open() {
		return p.noSuchGoal(n)
	}
	if at, last := len(p.stack)-n, len(p.stack)-1; n > 1 {
		p.effect(func() {
			goal := p.stack[at]
			p.stack = append(slices.Delete(p.stack, at, at+1), goal)
		}, func() { p.stack = slices.Insert(p.stack[:last], at, p.stack[last]) })
	}
	return nil
}

func (p *Proof) noSuchGoal(n int) error {
	if p.Hidden() > 0 {
		return unmet("there is no goal %d; this bullet has %s", n, words.Count(p.Open(), "open goal"))
	}
	return unmet("there is no goal %d; the proof has %s", n, words.Count(p.Open(), "open goal"))
}

// needGoal returns an error unless there is a first goal to work on.
func (p *Proof) needGoal() error {
	if p.Open() > 0 {
		return nil
	}
	if _, next := p.Bullets(); next != "" {
		return unmet("the goal of this bullet is closed; start on the next with `%s`", next)
	}
	return unmet("no goal is left; qed finishes the proof")
}

// Admit sets the first goal aside. It stays open in the derivation, so the proof can never be a theorem.
func (p *Proof) Admit() error {
	if err := p.needGoal(); err != nil {
		return err
	}
	var goal *node // taken anew each time, since going forward to a mark makes new nodes
	p.effect(func() { goal, p.stack, p.admitted = p.first(), p.stack[:len(p.stack)-1], p.admitted+1 },
		func() { p.stack, p.admitted = append(p.stack, goal), p.admitted-1 })
	return nil
}

// Admitted returns the number of goals that are set aside.
func (p *Proof) Admitted() int { return p.admitted }

// A bullet hides so many of the last goals, until the next of its kind.
type bullet struct {
	mark   string
	hidden int
}

func hiddenBy(bullets []bullet) int {
	if len(bullets) == 0 {
		return 0
	}
	return bullets[len(bullets)-1].hidden
}

// Hidden returns the number of open goals that bullets hide.
func (p *Proof) Hidden() int { return hiddenBy(p.bullets) }

// Bullets returns how many are nested, and the one that starts on the first hidden goal, or "".
func (p *Proof) Bullets() (depth int, next string) {
	for i, b := range slices.Backward(p.bullets) {
		if b.hidden > hiddenBy(p.bullets[:i]) {
			return len(p.bullets), b.mark
		}
	}
	return len(p.bullets), ""
}

// Bullet starts on the first goal and hides the others. That goal must be closed
// before the next bullet with the same mark, or with that of an outer one.
func (p *Proof) Bullet(mark string) error {
	old, outer := p.bullets, p.bullets
	if i := slices.IndexFunc(old, func(b bullet) bool { return b.mark == mark }); i >= 0 {
		outer = old[:i]
		switch _, next := p.Bullets(); {
		case p.Open() > 0:
			return unmet("`%s` comes too soon: the bullet before it still has %s", mark, words.Count(p.Open(), "open goal"))
		case next != "" && next != mark:
			return unmet("the next goal takes the bullet `%s`, not `%s`", next, mark)
		case next == "":
			return p.needGoal()
		}
	} else if err := p.needGoal(); err != nil {
		return err
	}
	now := append(slices.Clip(outer), bullet{mark, len(p.stack) - 1})
	p.effect(func() { p.bullets = now }, func() { p.bullets = old })
	return nil
}
