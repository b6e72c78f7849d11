// Package words puts numbers and lists into English, for the messages of every other package.
package words

import (
	"strconv"
	"strings"
)

type integer interface{ ~int | ~int64 }

// Number writes n with commas between thousands.
func Number[N integer](n N) string {
	digits := strconv.FormatInt(int64(n), 10)
	first := len(digits) - len(strings.TrimPrefix(digits, "-"))
	for at := len(digits) - 3; at > first; at -= 3 {
		digits = digits[:at] + "," + digits[at:]
	}
	return digits
}

// Count writes a number with its noun, such as "1 step" or "2,000 steps".
func Count[N integer](n N, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return Number(n) + " " + noun + "s"
}

// Times writes how often, such as "once" or "3 times".
func Times[N integer](n N) string {
	switch n {
	case 1:
		return "once"
	case 2:
		return "twice"
	}
	return Count(n, "time")
}

// Only writes a number that falls short, such as "none" or "only 2".
func Only[N integer](n N) string {
	if n == 0 {
		return "none"
	}
	return "only " + Number(n)
}

// Series joins a few items as in a sentence, and counts the rest.
func Series(items []string, conjunction string) string {
	const shown = 6
	if len(items) > shown+1 {
		items = append(items[:shown:shown], Number(len(items)-shown)+" more")
	}
	if len(items) < 2 {
		return strings.Join(items, "")
	}
	last := len(items) - 1
	return strings.Join(items[:last], ", ") + " " + conjunction + " " + items[last]
}

// Shorten cuts text after about so many bytes, and marks the cut.
func Shorten(text string, bytes int) string {
	if len(text) <= bytes {
		return text
	}
	return strings.ToValidUTF8(text[:bytes], "") + "…"
}
