package render

import (
	"encoding/json"
	"fmt"
	"strings"

	"quid/auto"
	"quid/internal/logic/formulas"
	"quid/internal/logic/rule"
	"quid/internal/results"
)

// An object is one line of --json. Scripts rely on its fields.
type object struct {
	File      string           `json:"file"`
	Line      int              `json:"line"`
	Command   string           `json:"command"`
	Name      string           `json:"name,omitzero"`
	OK        bool             `json:"ok"`
	Answer    string           `json:"answer,omitzero"`
	Abandoned bool             `json:"abandoned,omitzero"`
	Admitted  bool             `json:"admitted,omitzero"`
	Undone    bool             `json:"undone,omitzero"`
	Debts     bool             `json:"debts"`
	Exchange  []transferObject `json:"exchange,omitzero"`
	Where     []string         `json:"where,omitzero"` // the variables of a general theorem that must differ
	Reason    string           `json:"reason,omitzero"`
	Certified *bool            `json:"certified,omitzero"`
	Gain      json.Number      `json:"gain,omitzero"`
	Value     json.Number      `json:"value,omitzero"`
	Count     *int             `json:"count,omitzero"`
	Error     string           `json:"error,omitzero"`
	ErrorLine int              `json:"error_line,omitzero"`
	ErrorFile string           `json:"error_file,omitzero"` // only if it is not File
	evidence
}

type transferObject struct {
	Resource string `json:"resource"`
	From     string `json:"from"`
	To       string `json:"to"`
	Count    int    `json:"count"`
	Becomes  string `json:"becomes,omitzero"`
}

func transferObjects(transfers rule.Exchange) []transferObject {
	objects := make([]transferObject, len(transfers))
	for i, t := range transfers {
		objects[i] = transferObject{Resource: t.Takes.Resource().String(), From: t.Giver().String(), To: t.Receiver().String(), Count: t.Count}
		if t.Converts() {
			objects[i].Becomes = t.Brings.Resource().String()
		}
	}
	return objects
}

// JSON returns the line for a statement, a question or an error, and "" for any other report.
func (r *Renderer) JSON(report results.Report) (string, error) {
	if !report.Statement && report.Err == nil {
		return "", nil
	}
	o := object{
		File: report.File, Line: report.Line, Command: report.Command, Name: formulas.Unquoted(report.Name),
		OK: report.Status == results.OK, Debts: report.Debts,
	}
	if report.Status == results.GaveUp {
		o.Answer = auto.Unknown.String()
	}
	o.fill(report.Result)
	if e := report.Err; e != nil {
		o.Error, o.ErrorLine = e.Message, e.Line
		if e.File != o.File {
			o.ErrorFile = e.File
		}
	}
	if r.options.ASCII {
		o.Reason, o.Error = spellInASCII(o.Reason), spellInASCII(o.Error)
	}
	var line strings.Builder
	encoder := json.NewEncoder(&line)
	encoder.SetEscapeHTML(false)
	err := encoder.Encode(o)
	return escapeControls(line.String()), err
}

// escapeControls escapes the control characters that JSON allows as they are.
func escapeControls(line string) string {
	if !strings.ContainsFunc(strings.TrimSuffix(line, "\n"), isControl) {
		return line
	}
	var out strings.Builder
	for _, c := range line {
		if c != '\n' && isControl(c) {
			fmt.Fprintf(&out, `\u%04x`, c)
		} else {
			out.WriteRune(c)
		}
	}
	return out.String()
}
