package input

import (
	"regexp"
	"strconv"
	"strings"
)

var (
	leadingNumber = regexp.MustCompile(`^[+-]?(?:\d+\.?\d*|\.\d+)(?:[eEdD][+-]?\d+)?`)
	notFinite     = regexp.MustCompile(`(?i)^[+-]?\.?(nan|inf|infinity)$`)
	fortranToGo   = strings.NewReplacer("d", "e", "D", "e")
)

// Quantity reads a finite decimal number, with an E or D exponent, and returns
// the text after it as its unit.
func Quantity(s string) (value float64, unit string, err error) {
	s = strings.ReplaceAll(strings.TrimSpace(s), "\u2212", "-")
	digits := leadingNumber.FindString(s)
	rest := s[len(digits):]
	unit = strings.TrimSpace(rest)
	switch {
	case notFinite.MatchString(s):
		return 0, "", Errorf("%s is not a finite number", Quote(s))
	case strings.HasPrefix(rest, ","):
		return 0, "", Errorf("%s has a decimal comma or a thousands separator; write numbers as in 1234.5", Quote(s))
	case digits == "" || unit != "" && strings.ContainsRune("0123456789.+-_'/", rune(unit[0])):
		return 0, "", Errorf("%s is not a number; write numbers as in 1234.5 or 2e11", Quote(s))
	}
	value, err = strconv.ParseFloat(fortranToGo.Replace(digits), 64)
	if err != nil {
		return 0, "", Errorf("%s is too large to be a finite number", Quote(s))
	}
	return value, unit, nil
}

// Number is Quantity for a value that has no unit.
func Number(s string) (float64, error) {
	value, unit, err := Quantity(s)
	if err == nil && unit != "" {
		return 0, Errorf("%s is not a plain number", Quote(s))
	}
	return value, err
}

// Format returns the shortest text that Number reads back as exactly v.
func Format(v float64) string {
	if v == 0 {
		return "0" // never "-0"
	}
	return strconv.FormatFloat(v, 'g', -1, 64)
}

// Round returns v rounded to the given number of significant decimal digits.
func Round(v float64, digits int) float64 {
	var buf [32]byte
	r, err := strconv.ParseFloat(string(strconv.AppendFloat(buf[:0], v, 'e', digits-1, 64)), 64)
	if err != nil {
		return v
	}
	return r
}
