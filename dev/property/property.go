// Package property runs property tests on pgregory.net/rapid, which shrinks a case that fails.
//
// The seed is fixed, so every run tries the same cases. -rapid.seed=0 tries new ones,
// and -rapid.checks=N tries N of them for each property.
package property

import (
	"flag"
	"os"
	"strconv"
	"sync"
	"testing"

	"pgregory.net/rapid"
)

// Scaled returns n, or a tenth of it with -short. It is for a number of cases, and for how many of them must be of some kind.
func Scaled(n int) int {
	if testing.Short() {
		return (n + 9) / 10
	}
	return n
}

// Check holds a property to Scaled(cases) cases. If one fails, it reports the smallest that it finds, and ends the test.
// The property draws each case from r alone, and fails through the t that it is given.
func Check(t testing.TB, cases int, property func(t testing.TB, r Dice)) {
	t.Helper()
	// rapid takes the number of cases from a flag, which parallel tests share. It has read the flag by the first case.
	flags.Lock()
	unlock := sync.OnceFunc(flags.Unlock)
	defer unlock()
	configure.Do(func() {
		setDefault(t, "rapid.seed", "RAPID_SEED", "1")
		setDefault(t, "rapid.nofailfile", "RAPID_NOFAILFILE", "true")
	})
	checks := Scaled(cases)
	if testing.Short() {
		checks *= 5 // rapid divides by 5
	}
	setDefault(t, "rapid.checks", "RAPID_CHECKS", strconv.Itoa(checks))
	// Given a *testing.T, rapid would try fewer cases on a busy machine, to meet the deadline of go test.
	rapid.Check(struct{ testing.TB }{t}, func(attempt *rapid.T) {
		unlock()
		property(trial{t, attempt}, rapidDice{attempt})
	})
}

var (
	flags     sync.Mutex
	configure sync.Once
)

// givenFlags are those of the command line. It is first called before any flag is set here.
var givenFlags = sync.OnceValue(func() map[string]bool {
	given := map[string]bool{}
	flag.Visit(func(f *flag.Flag) { given[f.Name] = true })
	return given
})

// setDefault sets a flag of rapid, unless the command line or the environment has.
func setDefault(t testing.TB, name, variable, value string) {
	if givenFlags()[name] || os.Getenv(variable) != "" {
		return
	}
	if err := flag.Set(name, value); err != nil {
		t.Fatal(err)
	}
}

// A trial is one case of a test. It is a testing.TB, as helpers expect, but its failures and its log go to rapid.
type trial struct {
	testing.TB
	attempt *rapid.T
}

func (t trial) Cleanup(f func()) { t.attempt.Cleanup(f) }
func (t trial) Fail()            { t.attempt.Fail() }
func (t trial) FailNow()         { t.attempt.FailNow() }
func (t trial) Failed() bool     { return t.attempt.Failed() }

func (t trial) Error(args ...any) {
	t.Helper()
	t.attempt.Error(args...)
}

func (t trial) Errorf(format string, args ...any) {
	t.Helper()
	t.attempt.Errorf(format, args...)
}

func (t trial) Fatal(args ...any) {
	t.Helper()
	t.attempt.Fatal(args...)
}

func (t trial) Fatalf(format string, args ...any) {
	t.Helper()
	t.attempt.Fatalf(format, args...)
}

func (t trial) Log(args ...any) {
	t.Helper()
	t.attempt.Log(args...)
}

func (t trial) Logf(format string, args ...any) {
	t.Helper()
	t.attempt.Logf(format, args...)
}
