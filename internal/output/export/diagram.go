package export

import (
	"fmt"
	"math"
	"math/cmplx"
	"slices"
	"strings"
	"unicode"

	"github.com/charmbracelet/x/ansi"

	"quid/sequent"
)

// A point is a complex number, with y downwards as in SVG.
type point = complex128

type rect struct{ centre, half point }

func (r rect) grown(by float64) rect { return rect{r.centre, r.half + complex(by, by)} }

func (r rect) overlap(other rect) float64 {
	apart, reach := r.centre-other.centre, r.half+other.half
	return max(real(reach)-math.Abs(real(apart)), 0) * max(imag(reach)-math.Abs(imag(apart)), 0)
}

func (r rect) union(other rect) rect {
	a, b, c, d := r.centre-r.half, other.centre-other.half, r.centre+r.half, other.centre+other.half
	low, high := complex(min(real(a), real(b)), min(imag(a), imag(b))), complex(max(real(c), real(d)), max(imag(c), imag(d)))
	return rect{(low + high) / 2, (high - low) / 2}
}

// reach returns how far r extends from its centre along a unit vector.
func (r rect) reach(direction point) float64 {
	return real(r.half)*math.Abs(real(direction)) + imag(r.half)*math.Abs(imag(direction))
}

func scaled(p point, by float64) point { return p * complex(by, 0) }
func unit(p point) point               { return scaled(p, 1/cmplx.Abs(p)) }
func xy(p point) string                { return fmt.Sprintf("%.1f %.1f", tidy(real(p)), tidy(imag(p))) }

// tidy rounds, so that no processor writes -0.0 where another writes 0.0.
func tidy(x float64) float64 { return float64(int(math.Round(x*10+1e-6))) / 10 }

const (
	fontSize   = 14
	lineHeight = 17
	headLength = 9
	maxGoods   = 6 // lines of one arrow's label
)

// textBox estimates the room for lines of text, since the viewer chooses the font.
func textBox(lines ...string) rect {
	var width float64
	for _, line := range lines {
		ems := 0.6 * float64(ansi.StringWidth(line))
		for _, c := range line {
			if unicode.IsUpper(c) || c == 'm' || c == 'w' {
				ems += 0.2
			}
		}
		width = max(width, ems*fontSize)
	}
	return rect{half: complex(width, float64(len(lines)*lineHeight)) / 2}
}

// A diagram is one part of an exchange, with its agents round a circle about the origin.
type diagram struct {
	bounds       rect
	radius, turn float64 // turn is the angle from one seat to the next
	seats        map[sequent.Name]int
	pills        []rect
	taken        []rect // by pills and labels
	lines, texts strings.Builder
}

func draw(arrows []arrow) *diagram {
	agents := seating(arrows)
	d := &diagram{seats: map[sequent.Name]int{}, turn: 2 * math.Pi / float64(len(agents))}
	for i, agent := range agents {
		d.seats[agent] = i
		d.pills = append(d.pills, rect{half: textBox(agent.String()).half + complex(11, 7)})
	}
	if len(agents) > maxCircle { // then the part is one circle
		d.wind(slices.SortedFunc(slices.Values(arrows), func(a, b arrow) int { return d.seats[a.from] - d.seats[b.from] }))
	} else {
		d.seat(arrows)
		d.bounds, d.taken = d.pills[0], slices.Clone(d.pills)
		for _, a := range arrows {
			d.arrow(a)
		}
	}
	for i, agent := range agents {
		d.box(d.pills[i], `class="agent" fill="#eaf1fb" stroke="#2f5fa8"`, imag(d.pills[i].half))
		d.text(d.pills[i], `class="name" font-weight="600" fill="#16233a"`, agent.String())
	}
	d.bounds = d.bounds.grown(14)
	return d
}

// seat widens the circle until there is room for an arrow between any two neighbours.
func (d *diagram) seat(arrows []arrow) {
	d.radius = 76
	for _, a := range arrows {
		if from, to := d.seats[a.from], d.seats[a.to]; from != to && !d.follows(from, to) {
			d.radius = max(d.radius, 70+14*float64(len(d.pills))+real(textBox(a.label()...).half))
		}
	}
	for crowded := true; crowded; {
		for i := range d.pills {
			d.pills[i].centre = cmplx.Rect(d.radius, d.angle(float64(i)))
		}
		crowded = false
		for i, pill := range d.pills[1:] {
			crowded = crowded || pill.grown(48).overlap(d.pills[i]) > 0 || pill.grown(48).overlap(d.pills[(i+2)%len(d.pills)]) > 0
		}
		if crowded {
			d.radius *= 1.05
		}
	}
}

func (d *diagram) follows(from, to int) bool { return to == (from+1)%len(d.pills) }

// angle puts the first seat at the top, or of two seats, on the left.
func (d *diagram) angle(seat float64) float64 {
	if len(d.pills) == 2 {
		return math.Pi + seat*d.turn
	}
	return -math.Pi/2 + seat*d.turn
}

func (d *diagram) box(at rect, attributes string, rounding float64) {
	corner := at.centre - at.half
	fmt.Fprintf(&d.texts, `<rect %s x="%.1f" y="%.1f" width="%.1f" height="%.1f" rx="%.1f"/>`+"\n",
		attributes, tidy(real(corner)), tidy(imag(corner)), tidy(2*real(at.half)), tidy(2*imag(at.half)), rounding)
}

func (d *diagram) text(at rect, attributes string, lines ...string) {
	d.bounds = d.bounds.union(at)
	for i, line := range lines {
		y := imag(at.centre) + (float64(i)-float64(len(lines)-1)/2)*lineHeight + 0.35*fontSize
		fmt.Fprintf(&d.texts, `<text %s x="%.1f" y="%.1f">%s</text>`+"\n", attributes, tidy(real(at.centre)), tidy(y), xmlText(line))
	}
}

// arrow runs along the circle to the next seat, across it to any other, and in a loop to its own.
func (d *diagram) arrow(a arrow) {
	from, to := d.seats[a.from], d.seats[a.to]
	start, end, label := d.pills[from], d.pills[to], textBox(a.label()...)
	outside := func(p, outwards point) point { return p + scaled(outwards, label.reach(outwards)+7) }
	switch {
	case from == to:
		const loop = 19
		outwards := unit(start.centre)
		edge := min(real(start.half)/math.Abs(real(outwards)), imag(start.half)/math.Abs(imag(outwards)))
		centre := start.centre + scaled(outwards, edge+loop/2)
		d.curve(func(t float64) point { return centre - outwards*cmplx.Rect(loop, 2*math.Pi*t) }, start, end, loop)
		label.centre = outside(centre+scaled(outwards, loop), outwards)
	case d.follows(from, to):
		along := func(t float64) point { return cmplx.Rect(d.radius, d.angle(float64(from)+t)) }
		middle := along(d.curve(along, start, end, d.radius))
		label.centre = outside(middle, unit(middle))
		for d.crowding(label) > 0 {
			label.centre += scaled(unit(middle), 4)
		}
	default:
		bend := (start.centre+end.centre)/2 + scaled((end.centre-start.centre)*1i, -0.1)
		across := func(t float64) point {
			return scaled(start.centre, (1-t)*(1-t)) + scaled(bend, 2*t*(1-t)) + scaled(end.centre, t*t)
		}
		d.curve(across, start, end, 0)
		label.centre = across(slices.MinFunc([]float64{0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74}, func(s, t float64) int {
			return int(d.crowding(rect{across(s), label.half}) - d.crowding(rect{across(t), label.half}))
		}))
		d.box(label, `class="paper" fill="#fff"`, 4)
	}
	d.goods(label, a)
}

func (d *diagram) goods(label rect, a arrow) {
	d.taken = append(d.taken, label)
	d.text(label, `class="goods" fill="#8a4300"`, a.label()...)
}

func (a arrow) label() []string {
	if len(a.goods) <= maxGoods {
		return a.goods
	}
	return append(slices.Clone(a.goods[:maxGoods-1]), fmt.Sprintf("and %d more", len(a.goods)-maxGoods+1))
}

func (d *diagram) crowding(label rect) (area float64) {
	for _, other := range d.taken {
		area += label.grown(1).overlap(other)
	}
	return area
}

// curve draws an arrow along the stretch of a path that lies outside both pills,
// and returns the middle of that stretch. The path is an arc of that radius, or if it is 0 a parabola.
func (d *diagram) curve(path func(float64) point, start, end rect, radius float64) (middle float64) {
	const step = 1.0 / 512
	beyond := func(t float64, pill rect) bool { return pill.grown(3).overlap(rect{centre: path(t)}) == 0 }
	first, last := 0.0, 1.0
	for first < 0.5 && !beyond(first, start) {
		first += step
	}
	for last > 0.5 && !beyond(last, end) {
		last -= step
	}
	neck := last
	for neck > first && cmplx.Abs(path(neck)-path(last)) < headLength {
		neck -= step
	}
	for i := range 9 {
		d.bounds = d.bounds.union(rect{centre: path(first + (last-first)*float64(i)/8)})
	}
	from, half, to := path(first), path((first+neck)/2), path(neck)
	shape := "Q" + xy(2*half-(from+to)/2) + " " + xy(to)
	if radius > 0 { // in two halves, so that neither is the long way round
		shape = fmt.Sprintf("A%.1[1]f %.1[1]f 0 0 1 %[2]sA%.1[1]f %.1[1]f 0 0 1 %[3]s", radius, xy(half), xy(to))
	}
	d.stroke("M"+xy(from)+shape, to, path(last))
	return (first + last) / 2
}

// stroke draws a shaft that ends at neck, and a head from there to the tip.
func (d *diagram) stroke(shaft string, neck, tip point) {
	wing := scaled(unit(tip-neck)*1i, 4.2)
	fmt.Fprintf(&d.lines, `<path class="arrow" d="%s" fill="none" stroke="#4a5568" stroke-width="1.6"/>`+"\n", shaft)
	fmt.Fprintf(&d.lines, `<path class="head" d="M%sL%sL%sZ" fill="#4a5568"/>`+"\n", xy(tip), xy(neck+wing), xy(neck-wing))
}

func (d *diagram) size() (width, height float64) {
	return math.Ceil(2 * real(d.bounds.half)), math.Ceil(2 * imag(d.bounds.half))
}

// at returns the diagram as a group whose upper left corner is there.
func (d *diagram) at(corner point) string {
	return fmt.Sprintf("<g transform=\"translate(%s)\">\n%s%s</g>\n", xy(corner-d.bounds.centre+d.bounds.half), &d.lines, &d.texts)
}
