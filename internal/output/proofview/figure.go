package proofview

import "slices"

// A Figure is an inference with all above it, measured in any unit. Its
// conclusion is centred under its bar, and its label stands right of the bar.
type Figure struct {
	Premises                []*Figure
	Width, Height, LabelLen int // of the conclusion and its bar; of the label
	Index                   int // the caller's own

	Part int // if positive, the figure is drawn apart under this number

	apart         bool
	width, height int   // of it all
	offsets       []int // where each premise starts
	bar, barEnd   int
	foot, footEnd int // where the conclusion stands
}

// A Sheet is the room that a part of a tree may take.
type Sheet struct {
	Width, Height       int
	Gap                 int  // between two premises
	RefWidth, RefHeight int  // of what stands for a part that is drawn apart
	Rigid               bool // a conclusion may not move off centre to save room
}

// Break lays out the figures, each listed before its premises, and returns the
// parts in the order of their numbers, the root first. A part fits the sheet
// unless one inference alone is too large.
func (s Sheet) Break(figures []*Figure) []*Figure {
	for _, f := range slices.Backward(figures) {
		for s.arrange(f); f.width > s.Width || f.height > s.Height; s.arrange(f) {
			if !s.detach(f) {
				break
			}
		}
	}
	figures[0].apart = true
	var parts []*Figure
	for _, f := range figures {
		if f.apart {
			parts = append(parts, f)
			f.Part = len(parts)
		}
	}
	return parts
}

// detach sets the largest premise of f apart, and reports whether there was one.
func (s Sheet) detach(f *Figure) bool {
	size := func(p *Figure) int { return p.height }
	if f.width > s.Width {
		size = func(p *Figure) int { return p.width }
	}
	var largest *Figure
	for _, p := range f.Premises {
		if !p.apart && p.width > s.RefWidth && (largest == nil || size(p) > size(largest)) {
			largest = p
		}
	}
	if largest != nil {
		largest.apart = true
	}
	return largest != nil
}

// arrange sets the premises side by side, and the conclusion under the middle
// of theirs, or as near to it as the sheet allows.
func (s Sheet) arrange(f *Figure) {
	f.offsets, f.height = f.offsets[:0], 0
	above, from, to := 0, 0, 0 // the width of the premises, and the span of their conclusions
	for i, p := range f.Premises {
		if p.apart {
			p = &Figure{width: s.RefWidth, height: s.RefHeight, footEnd: s.RefWidth}
		}
		if i == 0 {
			from = p.foot
		} else {
			above += s.Gap
		}
		f.offsets, to = append(f.offsets, above), above+p.footEnd
		above, f.height = above+p.width, max(f.height, p.height)
	}
	length := max(f.Width, to-from)
	bar := from - (length-(to-from))/2
	switch over := max(above, bar+length+f.LabelLen) - min(bar, 0) - s.Width; {
	case over <= 0 || s.Rigid:
	case bar < 0 && above > bar+length+f.LabelLen:
		bar = min(bar+over, 0)
	case bar > 0:
		bar = max(bar-over, to-length, 0)
	}
	for i := range f.offsets {
		f.offsets[i] -= min(bar, 0)
	}
	above -= min(bar, 0)
	f.bar, f.barEnd = max(bar, 0), max(bar, 0)+length
	f.foot = f.bar + (length-f.Width)/2
	f.footEnd, f.width, f.height = f.foot+f.Width, max(above, f.barEnd+f.LabelLen), f.height+f.Height
}
