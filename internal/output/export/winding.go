package export

import (
	"fmt"
	"math"
)

// maxCircle is the most agents on a true circle. A longer one would be mostly empty space, so it is wound in rows.
const maxCircle = 24

// wind lays out a circle whose arrows are given in order: to and fro in rows, and from the last agent round the outside to the first.
func (d *diagram) wind(arrows []arrow) {
	var pill, label rect // the largest of each
	for i, a := range arrows {
		pill, label = pill.union(d.pills[i]), label.union(textBox(a.label()...))
	}
	pitch := complex(2*real(pill.half)+max(2*real(label.half)+16, 52), 2*imag(pill.half)+2*imag(label.half)+26)
	columns := max(int(math.Sqrt(1.6*float64(len(arrows))*imag(pitch)/real(pitch))), 2)
	for i := range d.pills {
		row, column := i/columns, i%columns
		if row%2 == 1 {
			column = columns - 1 - column
		}
		d.pills[i].centre = complex(float64(column)*real(pitch), float64(row)*imag(pitch))
	}
	for i, a := range arrows {
		start, end, label := d.pills[i], d.pills[(i+1)%len(arrows)], textBox(a.label()...)
		straight := func(t float64) point { return start.centre + scaled(end.centre-start.centre, t) }
		switch {
		case i == len(arrows)-1:
			label.centre = d.roundTheOutside(start, end, -real(pill.half)-30) + complex(0, imag(label.half)+3)
		case imag(start.centre) == imag(end.centre):
			label.centre = straight(d.curve(straight, start, end, 0)) - complex(0, imag(label.half)+3)
		default: // the label of a turn goes on its inner side
			inwards := complex(real(label.half)+7, 0)
			if real(start.centre) > 0 {
				inwards = -inwards
			}
			label.centre = straight(d.curve(straight, start, end, 0)) + inwards - 4i
		}
		d.goods(label, a)
	}
}

// roundTheOutside draws an arrow down, left to the margin, up and into the first agent. It returns a point on its lowest stretch.
func (d *diagram) roundTheOutside(start, end rect, margin float64) point {
	const bend = 12
	from, tip := start.centre+complex(0, imag(start.half)+3), end.centre-complex(real(end.half)+3, 0)
	bottom := imag(from) + 2*bend
	corners := [...]point{complex(real(from), bottom), complex(margin, bottom), complex(margin, imag(tip))}
	heading, shape := point(1i), ""
	for _, corner := range corners { // each a turn to the right
		shape += fmt.Sprintf("L%sQ%s %s", xy(corner-heading*bend), xy(corner), xy(corner+heading*1i*bend))
		heading, d.bounds = heading*1i, d.bounds.union(rect{centre: corner})
	}
	d.stroke("M"+xy(from)+shape+"L"+xy(tip-headLength), tip-headLength, tip)
	return (corners[0] + corners[1]) / 2
}
