package builder

import (
	"quid/auto/internal/trusted/equations"
	"slices"
)

// A portion is so many of a lot that are one transfer.
type portion struct {
	transfer equations.Pattern
	count    int64
}

// portionsOf returns the transfers that a solution makes of each lot.
func portionsOf(e *equations.Equations, x []int64) [][]portion {
	portions := make([][]portion, len(e.Lots))
	for i, lot := range e.Lots {
		for k, t := range lot.Choices {
			if count := x[int(lot.Total)+1+k]; count > 0 {
				portions[i] = append(portions[i], portion{e.Pruning.Live[t], count})
			}
		}
	}
	for _, pool := range e.Pools {
		dealOut(x, pool, portions)
	}
	return portions
}

// A stretch is so many of one parcel.
type stretch struct {
	at    equations.Place
	lots  []int32
	count int64
}

// dealOut pairs the givers of a pool with its recipients.
//
// Both are laid round a circle in the order of the members. The recipients are then turned just so far that
// each starts after its own giving ends. As given + taken ≤ total, each also ends before its own giving starts again.
func dealOut(x []int64, pool equations.Pool, portions [][]portion) {
	var givers, recipients []stretch
	var lead, turn int64
	for _, member := range pool.Members {
		for _, parcel := range member.Parcels[equations.Giving] {
			givers, lead = extended(givers, stretch{member.Place, parcel.Lots, x[parcel.Var]}), lead+x[parcel.Var]
		}
		turn = max(turn, lead)
		for _, parcel := range member.Parcels[equations.Taking] {
			recipients, lead = extended(recipients, stretch{member.Place, parcel.Lots, x[parcel.Var]}), lead-x[parcel.Var]
		}
	}
	for turn > 0 {
		moved := givers[0]
		moved.count = min(turn, moved.count)
		givers, turn = shorten(append(givers, moved), moved.count), turn-moved.count
	}
	for len(givers) > 0 {
		from, to := givers[0], recipients[0]
		dealt := portion{equations.Pattern{From: from.at, To: to.at}, min(from.count, to.count)}
		for _, lot := range slices.Concat(from.lots, to.lots) {
			portions[lot] = append(portions[lot], dealt)
		}
		givers, recipients = shorten(givers, dealt.count), shorten(recipients, dealt.count)
	}
}

func extended(stretches []stretch, by stretch) []stretch {
	if by.count == 0 {
		return stretches
	}
	return append(stretches, by)
}

// shorten takes a count off the first stretch.
func shorten(stretches []stretch, count int64) []stretch {
	stretches[0].count -= count
	if stretches[0].count == 0 {
		return stretches[1:]
	}
	return stretches
}
