package explain

import (
	"context"
	"slices"

	"quid/internal/logic/formulas"
	"quid/sequent"
)

// withTransfers sends what is wanted straight from those who can spare it. It serves where no one agent's rule is enough.
func withTransfers(ctx context.Context, m mender) Repair {
	var balance formulas.Tally // what each place holds, less what it wants
	for _, hyp := range m.Hyps {
		for f, n := range hyp.Counts() {
			if f.Op() == sequent.OpAtom {
				balance.Add(f, n)
			}
		}
	}
	for _, wanted := range formulas.TallyOf(m.Goal).Runs {
		balance.Add(wanted.Formula, -wanted.Count)
	}
	spare := map[sequent.Name][]run{}
	for _, r := range balance.Runs {
		if r.Count > 0 {
			spare[r.Formula.Resource()] = append(spare[r.Formula.Resource()], r)
		}
	}
	var transfers formulas.Tally
	for _, r := range balance.Runs {
		resource := r.Formula.Resource()
		for lacking := -r.Count; lacking > 0 && len(spare[resource]) > 0; {
			giver := &spare[resource][0]
			n := min(lacking, giver.Count)
			transfers.Add(sequent.Transfer(giver.Formula, r.Formula), n)
			lacking, giver.Count = lacking-n, giver.Count-n
			if giver.Count == 0 {
				spare[resource] = spare[resource][1:]
			}
		}
	}
	if len(transfers.Runs) == 0 {
		return Repair{}
	}
	added := transfers.Tensor()
	m.Hyps = append(slices.Clip(m.Hyps), added)
	return m.verified(ctx, Repair{Text: "Let the tokens move without a rule: add " + m.plain(added) + " to the hypotheses."})
}
