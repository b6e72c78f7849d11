package table

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/currency"
)

// A number is what a cell says by itself.
type number struct {
	whole, fraction string // digits
	point           byte   // the decimal mark that it shows or implies, or 0
	isDoubtful      bool   // its one mark, with three digits after it, may as well part thousands
	currency        string
}

const notAnAmount = "which is not an amount such as 12.50"

func numberIn(row Row, column int) (n number, problem string) {
	text := row.Cells[column]
	if row.kinds != nil && row.kinds[column] == numberCell && text[0] != '-' {
		n.whole, n.fraction, _ = strings.Cut(text, ".")
		if !isDigits(n.whole + n.fraction) {
			return n, notAnAmount
		}
		if len(n.fraction) == 1 { // a workbook does not store the last 0 of 12.50
			n.fraction += "0"
		}
		return n, ""
	}
	text = strings.Map(narrow, text)
	if mantissa, exponent, ok := strings.Cut(strings.ToLower(text), "e"); ok && isDigits(strings.TrimLeft(exponent, "+-")) && exponent != "" {
		return scientific(mantissa, exponent, strings.Contains(text, "E"))
	}
	first, last := strings.IndexAny(text, digits), strings.LastIndexAny(text, digits)
	if first < 0 { // an accountant's 0 is a dash
		if _, ok := currencyOf(strings.Trim(text, "-–— ")); !ok || strings.ContainsFunc(text, unicode.IsLetter) {
			return n, notAnAmount
		}
		return n, ""
	}
	before, after := strings.TrimPrefix(strings.TrimLeft(text[:first], "'"), "+"), text[last+1:]
	if rest := strings.TrimRight(before, ".,"); len(rest) == len(before)-1 && !strings.ContainsFunc(rest, unicode.IsLetter) { // as in .50
		before, first = rest, first-1
	}
	for _, noCents := range [...]string{",-", ".-", ",–", ".–"} {
		after = strings.TrimPrefix(after, noCents)
	}
	if strings.ContainsAny(before+after, "-−–(") {
		return n, "which is negative; an amount is 0 or more"
	}
	currency, isCurrency := currencyOf(strings.TrimSpace(before + after))
	n, ok := numberOf(text[first : last+1])
	n.currency = currency
	if !ok || !isCurrency {
		return n, notAnAmount
	}
	return n, ""
}

// narrow returns the ASCII for a digit or a sign that is typed in full width.
func narrow(c rune) rune {
	if '！' <= c && c <= '～' {
		return c - '！' + '!'
	}
	return c
}

// scientific reads a number such as 1.5e3. A spreadsheet writes a capital E where it has cut a number short.
func scientific(mantissa, exponent string, isCapital bool) (n number, problem string) {
	whole, fraction, _ := strings.Cut(strings.Replace(mantissa, ",", ".", 1), ".")
	shift, err := strconv.ParseInt(exponent, 10, 6)
	switch {
	case err != nil || whole == "" || !isDigits(whole+fraction):
		return n, notAnAmount
	case isCapital && int(shift) > len(fraction):
		return n, "which a spreadsheet may have rounded; give the column a format for numbers, and save it again"
	}
	before := strings.Repeat("0", max(-int(shift), 0))
	all, point := before+whole+fraction+strings.Repeat("0", max(int(shift), 0)), len(before)+len(whole)+int(shift)
	return number{whole: all[:point], fraction: strings.TrimRight(all[point:], "0")}, ""
}

func isDigits(text string) bool { return strings.Trim(text, digits) == "" }

// numberOf reads digits with marks between them.
func numberOf(text string) (n number, ok bool) {
	n.whole = text
	if at := strings.LastIndexAny(text, ".,"); at >= 0 && strings.IndexByte(text, text[at]) == at {
		n.whole, n.fraction, n.point = text[:at], text[at+1:], text[at]
		n.isDoubtful = len(n.fraction) == 3 && 1 <= at && at <= 3 && text[0] != '0' && isDigits(n.whole)
	} else if at >= 0 { // a mark that is repeated parts thousands
		n.point = '.' + ',' - text[at]
	}
	if isDigits(n.whole) {
		return n, isDigits(n.fraction)
	}
	mark := string([]rune(strings.TrimLeft(n.whole, digits))[0])
	groups := strings.Split(n.whole, mark)
	for i, group := range groups {
		isIndian := len(group) == 2 && i < len(groups)-1 // as in 12,34,567
		if group == "" || !isDigits(group) || len(group) > 3 || i > 0 && len(group) < 3 && !isIndian {
			return n, false
		}
	}
	n.whole = strings.Join(groups, "")
	return n, strings.ContainsAny(mark, ".,'’ ") && isDigits(n.fraction)
}

// shortNames are those of currencies that have no sign and are no code.
var shortNames = []string{"kr", "zł", "kč", "ft", "fr", "sfr", "rs", "r", "rp", "rm", "lei", "лв", "руб", "грн", "円", "元", "원"}

var signs = map[string]string{"EUR": "€", "EURO": "€", "EUROS": "€", "USD": "$", "US$": "$", "GBP": "£", "JPY": "¥", "INR": "₹"}

// currencyOf returns one spelling for a sign such as € or R$, a code such as CHF, or a short name. No text is no currency.
func currencyOf(text string) (name string, ok bool) {
	if text == "" {
		return "", true
	}
	text = strings.TrimSuffix(text, ".")
	name = cmp.Or(signs[strings.ToUpper(text)], text)
	sign := []rune(strings.TrimLeft(name, "ABCDEFGHIJKLMNOPQRSTUVWXYZ"))
	if len(sign) == 1 && unicode.Is(unicode.Sc, sign[0]) && sign[0] != '¢' && len(name) <= 5 {
		return name, true
	}
	if lower := strings.ToLower(text); slices.Contains(shortNames, lower) {
		return lower, true
	}
	_, err := currency.ParseISO(text)
	return strings.ToUpper(text), err == nil
}
