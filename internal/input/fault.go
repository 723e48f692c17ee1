// Package input reads text, numbers and tables as people and spreadsheets
// save them, and marks the errors that are the user's to mend.
package input

import (
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/agnivade/levenshtein"
)

// ErrBad matches every error caused by what the user supplied.
var ErrBad = errors.New("invalid input")

type badError struct{ error }

func (badError) Is(target error) bool { return target == ErrBad }
func (e badError) Unwrap() error      { return e.error }

// Errorf is fmt.Errorf for an error that matches ErrBad.
func Errorf(format string, args ...any) error { return badError{fmt.Errorf(format, args...)} }

// Place is where something was written. Line is 0 when it is not known.
type Place struct {
	File string
	Line int
}

func (p Place) String() string {
	if p.Line == 0 {
		return p.File
	}
	return fmt.Sprintf("%s:%d", p.File, p.Line)
}

// Faultf returns a fault at p.
func (p Place) Faultf(format string, args ...any) *Fault {
	return &Fault{p, fmt.Sprintf(format, args...)}
}

// Fault is one thing wrong at one place. It matches ErrBad.
type Fault struct {
	Place
	Message string
}

func (f *Fault) Error() string {
	if f.File == "" {
		return f.Message
	}
	return f.String() + ": " + f.Message
}

// Is reports whether target is ErrBad.
func (*Fault) Is(target error) bool { return target == ErrBad }

// MaxFaults bounds how many faults a reader collects, and so the work a
// hopeless file can cause.
const MaxFaults = 100

// Quote returns a user's text, quoted and cut short, for use in a message.
func Quote(s string) string {
	const most = 60
	if utf8.RuneCountInString(s) > most {
		return fmt.Sprintf("%.*q...", most, s)
	}
	return fmt.Sprintf("%q", s)
}

// Nearest returns the candidate closest to word in spelling, and its distance.
// In a tie, one that has nothing in common with word gives way.
func Nearest(word string, candidates []string) (nearest string, distance int) {
	clip := func(s string) string { return strings.ToLower(s[:min(len(s), 40)]) }
	word = clip(word)
	distance = -1
	for _, c := range candidates {
		if d := levenshtein.ComputeDistance(word, clip(c)); distance < 0 || d < distance || d == distance && len(c) > len(nearest) && d >= len(nearest) {
			nearest, distance = c, d
		}
	}
	return nearest, distance
}

// Unknown words the refusal of a name that is not among the known ones.
func Unknown(what, name string, known []string) string {
	if len(known) == 0 {
		return fmt.Sprintf("unknown %s %s: none is defined", what, Quote(name))
	}
	nearest, _ := Nearest(name, known)
	return fmt.Sprintf("unknown %s %s; did you mean %s?", what, Quote(name), Quote(nearest))
}
