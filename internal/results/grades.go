package results

// A Grade is how one submission has done at one exercise. Scripts rely on its fields in JSON.
type Grade struct {
	File     string `json:"file"`
	Exercise string `json:"exercise"`
	Verdict  string `json:"verdict"`
	Line     int    `json:"line,omitzero"`
	Reason   string `json:"reason,omitzero"`

	// These are set for a finished proof of the exercise.
	Steps        int      `json:"steps,omitzero"`
	Tactics      []string `json:"tactics,omitzero"`       // their main names, in the order of first use
	SameExchange *bool    `json:"same_exchange,omitzero"` // as auto's proof, if it has found one
}

// The verdicts.
const (
	GradeProved    = "proved"
	GradeForbidden = "forbidden"
	GradeMissing   = "missing"
	GradeChanged   = "changed"
	GradeFailed    = "failed"
	GradeOpen      = "open"
)
