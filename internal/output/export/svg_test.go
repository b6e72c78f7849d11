package export

import (
	"encoding/xml"
	"flag"
	"fmt"
	"math/cmplx"
	"os"
	"slices"
	"testing"

	"quid/dev/claimtest"
	"quid/dev/prooftest"
	"quid/dev/property"
	"quid/sequent"
)

var update = flag.Bool("update", false, "rewrite docs/images/exchange.svg")

func TestTheDiagramInTheManualIsCurrent(t *testing.T) {
	const path = "../../../docs/images/exchange.svg"
	got := export(t, "svg", claimtest.Of(t, "circle", prooftest.Circle))
	if *update {
		if err := os.WriteFile(path, []byte(got), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	if want, err := os.ReadFile(path); err != nil || got != string(want) {
		t.Errorf("%s is out of date (%v); run go test ./internal/output/export -run Diagram -update", path, err)
	}
}

func TestSVGIsWellFormedAndKeepsNamesAsText(t *testing.T) {
	t.Parallel()
	twice := claimtest.Of(t, "a<b&c", "k@A^2, (k@A -o k@B)^2 |- k@B^2; unpack; *-right h3, h5; -o-left; ax; -o-left; ax")
	var svg struct {
		Captions []string `xml:"g>text"`
		Texts    []string `xml:"g>g>text"`
	}
	if err := xml.Unmarshal([]byte(export(t, "svg", append(claimtest.Finished(t, 0), twice)...)), &svg); err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{"a<b&c", "Nothing changes hands.", "花子", "Zoë_'", "q̣̇ as Prop", "2 k"} {
		if !slices.Contains(append(svg.Captions, svg.Texts...), want) {
			t.Errorf("no text is %q", want)
		}
	}
}

func TestRingsAreDrawnApartAsCircles(t *testing.T) {
	t.Parallel()
	diagrams, _ := diagramsOf(claimtest.Of(t, "rings", prooftest.Rings(3, 20, 2)))
	for i, size := range []int{20, 3, 2} {
		d := diagrams[i]
		if len(d.pills) != size || len(diagrams) != 3 {
			t.Fatalf("part %d of %d has %d agents", i, len(diagrams), len(d.pills))
		}
		for k, box := range d.taken {
			if k < size && int(cmplx.Abs(box.centre)-d.radius) != 0 {
				t.Errorf("agent %d of %d is off the circle", k, size)
			}
			if slices.ContainsFunc(d.taken[:k], func(other rect) bool { return other.overlap(box) > 0 }) {
				t.Errorf("text %d overlaps another in the ring of %d", k, size)
			}
		}
	}
}

func TestALongCircleIsWoundIntoLittleSpace(t *testing.T) {
	t.Parallel()
	diagrams, _ := diagramsOf(claimtest.Of(t, "ring", prooftest.Rings(200)))
	d := diagrams[0]
	if width, height := d.size(); width > 2000 || height > 2000 || len(d.taken) != 200 {
		t.Errorf("%d labels in %v by %v", len(d.taken), width, height)
	}
	boxes := slices.Concat(d.pills, d.taken)
	for k, box := range boxes {
		if slices.ContainsFunc(boxes[:k], func(other rect) bool { return other.overlap(box) > 0 }) {
			t.Errorf("text %d overlaps another", k)
		}
	}
}

func TestEveryArrowIsInOnePartThatIsSmallOrACircle(t *testing.T) {
	t.Parallel()
	property.Check(t, 200, func(t testing.TB, r property.Dice) {
		var arrows []arrow
		agents := 1 + r.IntN(30)
		for i := range r.IntN(60) {
			from, to := sequent.NameOf(fmt.Sprint("A", r.IntN(agents))), sequent.NameOf(fmt.Sprint("A", r.IntN(agents)))
			arrows = append(arrows, arrow{from, to, []string{fmt.Sprint(i)}})
		}
		drawn, total := map[string]bool{}, 0
		for _, part := range partsOf(arrows) {
			d := draw(part)
			for _, a := range part {
				if len(d.pills) > maxTangle && !d.follows(d.seats[a.from], d.seats[a.to]) {
					t.Fatalf("%v is a tangle", part)
				}
				drawn[a.goods[0]], total = true, total+1
			}
		}
		if len(drawn) != len(arrows) || total != len(arrows) {
			t.Fatalf("%d arrows became %d, of which %d differ", len(arrows), total, len(drawn))
		}
	})
}
