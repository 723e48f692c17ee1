// Package input reads text, numbers and tables as people and spreadsheets
// save them, and marks the errors that are the user's to mend.
package input

import (
	"errors"
	"fmt"
	"unicode/utf8"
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
