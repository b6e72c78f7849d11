package serial

import "quid/sequent"

// Names is a set of names, with a bit for each number. The zero value is empty.
type Names []uint8

// NamesOf returns the set of the names in a list.
func NamesOf(list []sequent.Name) (set Names) {
	for _, name := range list {
		set.Add(name)
	}
	return set
}

// Has reports whether a name is in the set.
func (s Names) Has(name sequent.Name) bool {
	number := name.Serial()
	return number/8 < len(s) && s[number/8]&(1<<(number%8)) != 0
}

// Add puts a name in the set.
func (s *Names) Add(name sequent.Name) {
	number := name.Serial()
	if lacking := number/8 + 1 - len(*s); lacking > 0 {
		*s = append(*s, make(Names, lacking)...)
	}
	(*s)[number/8] |= 1 << (number % 8)
}
