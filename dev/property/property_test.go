package property

import (
	"fmt"
	"os"
	"slices"
	"testing"
)

// A quietTest keeps its failure to itself.
type quietTest struct {
	testing.TB
	failed bool
}

func (q *quietTest) Errorf(string, ...any) { q.failed = true }
func (q *quietTest) Logf(string, ...any)   {}
func (q *quietTest) Failed() bool          { return q.failed }
func (q *quietTest) FailNow()              {}

func TestAFailureShrinksAndLeavesNoFile(t *testing.T) {
	t.Chdir(t.TempDir())
	var last []int
	quiet := &quietTest{TB: t}
	Check(quiet, 1000, func(t testing.TB, r Dice) {
		last = nil
		for range r.IntN(20) {
			last = append(last, r.IntN(1000))
		}
		if len(last) > 0 && last[0] >= 17 {
			t.Fatal("too large")
		}
	})
	if !quiet.failed || !slices.Equal(last, []int{17}) {
		t.Errorf("failed is %v, and the last case is %v", quiet.failed, last)
	}
	if files, err := os.ReadDir("."); err != nil || len(files) > 0 {
		t.Errorf("%v is left (%v)", files, err)
	}
}

func TestParallelPropertiesEachTryTheirOwnNumberOfTheSameCases(t *testing.T) {
	t.Parallel()
	for _, cases := range []int{10, 70, 300} {
		t.Run(fmt.Sprint(cases), func(t *testing.T) {
			t.Parallel()
			var runs [2][]string
			for i := range runs {
				Check(t, cases, func(_ testing.TB, r Dice) { runs[i] = append(runs[i], fmt.Sprint(r.Perm(9))) })
			}
			if len(runs[0]) != Scaled(cases) || !slices.Equal(runs[0], runs[1]) {
				t.Errorf("the runs are %v and %v", runs[0], runs[1])
			}
		})
	}
}
