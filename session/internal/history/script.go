package history

import (
	"slices"
	"strings"

	"quid/internal/lang/syntax"
)

// A Line is a command or a comment as `save` writes it.
type Line struct {
	Text, Comment string
	Depth         int
	AfterBlank    bool
	FinishesProof bool
	Struck        *bool // if it is set and true, the line belongs to a proof that was given up
}

// A logged line is the last of a list.
type logged struct {
	Line
	serial   int
	previous *logged
}

// A script is the lines in force. Remarks, which no undo takes back, are in a list of their own.
type script struct {
	last        *logged
	firstRemark int // the serial number before which they were set aside
}

func (s script) linesAfter(start script) (lines []Line) {
	for l := s.last; l != start.last; l = l.previous {
		lines = append(lines, l.Line)
	}
	slices.Reverse(lines)
	return lines
}

func (h *History) add(list **logged, l Line) {
	if h.Kept && (l.Text != "" || l.Comment != "") {
		h.serial++
		*list = &logged{l, h.serial, *list}
	}
}

func (h *History) write(l Line) { h.add(&h.state.script.last, l) }

// Note adds a line that changes nothing, and goes when the last entry is undone.
func (h *History) Note(l Line) {
	h.write(l)
	h.Journal.add(l.event(OpNote))
}

// Remark adds a comment of the user's, which no undo takes back.
func (h *History) Remark(l Line) {
	h.add(&h.state.remarks, l)
	h.Journal.add(l.event(OpRemark))
}

// lines returns the lines and remarks that are not struck, in order.
func (h *History) lines() (all []*logged) {
	line, remark := h.state.script.last, h.state.remarks
	for {
		if remark != nil && remark.serial < h.state.script.firstRemark {
			remark = nil
		}
		next := &line
		if line == nil || remark != nil && remark.serial > line.serial {
			next = &remark
		}
		l := *next
		if l == nil {
			slices.Reverse(all)
			return all
		}
		*next = l.previous
		if l.Struck == nil || !*l.Struck {
			all = append(all, l)
		}
	}
}

// Script returns the commands in force, as a script that replays to the same state.
func (h *History) Script() string {
	var out strings.Builder
	lines, size := h.lines(), 0
	for _, l := range lines {
		size += len(l.Text) + len(l.Comment) + 2*min(l.Depth, syntax.MaxIndent) + 4
	}
	out.Grow(size)
	previous, inProof := Line{}, false
	for _, l := range lines {
		isStatement := l.Struck != nil && l.Depth == 0 && !l.FinishesProof
		if out.Len() > 0 && (l.AfterBlank || previous.FinishesProof || isStatement && previous.Text != "") {
			out.WriteString("\n")
		}
		depth := min(l.Depth, syntax.MaxIndent)
		inProof = isStatement || inProof && !l.FinishesProof
		if !inProof {
			depth = 0 // it may have stood in a proof that was given up
		}
		l.writeTo(&out, strings.Repeat("  ", depth))
		previous = l.Line
	}
	return out.String()
}

func (l Line) writeTo(out *strings.Builder, indent string) {
	lead := indent
	for part := range strings.SplitSeq(l.Text, "\n") {
		out.WriteString(lead)
		out.WriteString(strings.TrimSpace(part))
		lead = "\n    " + indent
	}
	if l.Text != "" && l.Comment != "" {
		out.WriteString("  ")
	}
	out.WriteString(l.Comment + "\n")
}
