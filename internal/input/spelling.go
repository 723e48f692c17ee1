package input

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/agnivade/levenshtein"
	"golang.org/x/text/unicode/norm"
)

// letters drops what people vary without meaning to: case, accents and separators.
func letters(word string) []rune {
	var kept []rune
	for _, r := range norm.NFD.String(strings.ToLower(word[:min(len(word), 40)])) {
		if !unicode.Is(unicode.Mn, r) && !strings.ContainsRune(" _-", r) {
			kept = append(kept, r)
		}
	}
	return kept
}

// slips counts the typing errors between two words. Two letters swapped are one.
func slips(a, b []rune) int {
	n := levenshtein.ComputeDistance(string(a), string(b))
	if n == 2 && slices.Equal(slices.Sorted(slices.Values(a)), slices.Sorted(slices.Values(b))) {
		return 1
	}
	return n
}

// Misspelt returns the candidate that word is a near spelling of: at most one
// slip in three letters, and three in all.
func Misspelt(word string, candidates []string) (meant string, ok bool) {
	typed, fewest := letters(word), 4
	for _, c := range candidates {
		known := letters(c)
		if n := slips(typed, known); n < fewest && 3*n <= max(len(typed), len(known)) {
			meant, fewest, ok = c, n, true
		}
	}
	return meant, ok
}

// Unknown words the refusal of a name that is not among the known ones.
func Unknown(what, name string, known []string) string {
	const mostListed = 24
	refusal := fmt.Sprintf("unknown %s %s", what, Quote(name))
	if len(known) == 0 {
		return refusal + ": none is defined"
	}
	if meant, ok := Misspelt(name, known); ok {
		return fmt.Sprintf("%s; did you mean %s?", refusal, Quote(meant))
	}
	return refusal + "; the valid ones are " + List(known, mostListed)
}

// List quotes the first few of a user's names, and counts the rest.
func List(names []string, most int) string {
	quoted := make([]string, min(len(names), most))
	for i := range quoted {
		quoted[i] = Quote(names[i])
	}
	if len(names) > most {
		return fmt.Sprintf("%s and %d more", strings.Join(quoted, ", "), len(names)-most)
	}
	return strings.Join(quoted, ", ")
}
