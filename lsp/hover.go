package lsp

import (
	"context"
	"encoding/json"
	"path/filepath"
	"slices"
	"strings"

	"quid/internal/base/words"
	"quid/internal/output/render"
	"quid/session"
)

// A section is a part of a hover: text that is laid out already, under a title of ours.
type section struct{ title, text string }

func (s *server) hover(ctx context.Context, r request) json.RawMessage {
	about, _ := r.document.Describe(ctx, r.offset())
	sections := slices.DeleteFunc(s.sections(about), func(part section) bool { return part.text == "" })
	if len(sections) == 0 {
		return null
	}
	h, write := hover{Range: r.text.span(about.Range)}, section.plain
	h.Contents.Kind = "plaintext"
	if slices.Contains(s.client.TextDocument.Hover.ContentFormat, "markdown") {
		h.Contents.Kind, write = "markdown", section.markdown
	}
	var parts []string
	for _, part := range sections {
		parts = append(parts, write(part))
	}
	h.Contents.Value = strings.Join(parts, "\n")
	return encode(h)
}

func (s *server) sections(about session.Description) []section {
	written := about.Written
	if site := about.Definition; site != nil && site.File != "" {
		written += "\n# in " + filepath.Base(site.File)
	}
	before, after := section{"Before", s.show(about.Before)}, section{"After", s.show(about.After)}
	if about.Before == nil {
		after.title = ""
	}
	return []section{{text: s.renderer.Plain(written)}, {text: s.showAll(about.Reports)}, before, after}
}

func (s *server) show(report *session.Report) string {
	if report == nil {
		return ""
	}
	return s.showAll([]session.Report{*report})
}

func (s *server) showAll(reports []session.Report) string {
	const longest = 16 << 10
	var out strings.Builder
	for _, report := range reports {
		if out.Len() <= longest {
			out.WriteString(s.renderer.Result(report))
		}
	}
	return words.Shorten(strings.TrimRight(out.String(), "\n"), longest)
}

func (s section) plain() string {
	if s.title == "" {
		return s.text + "\n"
	}
	return s.title + ":\n" + s.text + "\n"
}

// markdown fences the text, so that no name or comment of the user's reads as markup.
func (s section) markdown() string {
	fence := "```"
	for strings.Contains(s.text, fence) {
		fence += fence
	}
	block := fence + "text\n" + s.text + "\n" + fence + "\n"
	if s.title == "" {
		return block
	}
	return "**" + s.title + "**\n" + block
}

func (s *server) definition(_ context.Context, r request) json.RawMessage {
	site := r.document.Definition(r.offset())
	if site == nil {
		return null
	}
	if _, err := s.files.Stat(site.File); err != nil && site.File != "" { // it comes with quid, so only the hover can show it
		return null
	}
	return encode(s.files.locate(r.buffer, *site))
}

func (s *server) inlayHints(_ context.Context, r request) json.RawMessage {
	within, hints := r.text.rangeOf(r.Range), []inlayHint{}
	for _, answer := range r.document.Answers() {
		if answer.Range.End < within.Start || answer.Range.Start > within.End {
			continue
		}
		if label := render.Verdict(answer); label != "" {
			hints = append(hints, inlayHint{r.text.position(answer.Range.End), label, true})
		}
	}
	return encode(hints)
}
