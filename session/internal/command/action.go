package command

import (
	"quid/internal/lang/syntax"
	"quid/internal/results"
	"quid/tactics"
)

// An Action is the function that runs a command, with the grammar of the arguments that it takes.
type Action struct {
	shape syntax.Shape
	on    func(Call) (Response, error)

	// Try is set for a derived tactic that needs no arguments, so that hints can try it. It returns how many steps it has made.
	Try func(*tactics.Proof) (int, error)
}

// Giving returns the action of a command whose result is an R, or nil if it has none. The struct tags of A are the grammar.
// The command is recorded as it was written.
func Giving[A, R any, P syntax.ArgsOf[A], Q resultOf[R]](run func(Call, P) (Q, error)) Action {
	return recording[A](func(c Call, args P) (Response, error) {
		result, err := run(c, args)
		return Response{Result: resultAt(result)}, err
	})
}

// Doing is Giving for a command that has no result of its own, such as a tactic.
func Doing[A any, P syntax.ArgsOf[A]](run func(Call, P) error) Action {
	return recording[A](func(c Call, args P) (Response, error) { return Response{}, run(c, args) })
}

// GivingAny is Giving for a command whose kind of result depends on what it finds, such as `show`.
func GivingAny[A any, P syntax.ArgsOf[A]](run func(Call, P) (results.Result, error)) Action {
	return recording[A](func(c Call, args P) (Response, error) {
		result, err := run(c, args)
		return Response{Result: result}, err
	})
}

// recording is Giving for a command that says itself what to record.
func recording[A any, P syntax.ArgsOf[A]](run func(Call, P) (Response, error)) Action {
	return Action{shape: syntax.ShapeOf[A, P](), on: func(c Call) (Response, error) { return run(c, c.Command.Args.(P)) }}
}

// resultOf is the constraint for a pointer to a result of the kind R.
type resultOf[R any] interface {
	*R
	results.Result
}

// resultAt returns a result as a report holds it: by value, unless only the pointer is a result, as for goals.
func resultAt[R any, Q resultOf[R]](pointer Q) results.Result {
	if pointer == nil {
		return nil
	}
	if value, isResult := any(*pointer).(results.Result); isResult {
		return value
	}
	return pointer
}
