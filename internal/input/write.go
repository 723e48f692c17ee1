package input

import (
	"bytes"
	"encoding/csv"
	"regexp"
	"strings"
)

// CSV encodes rows. A user's text in them must have been through EscapeCell.
func CSV(rows [][]string) []byte {
	var b bytes.Buffer
	_ = csv.NewWriter(&b).WriteAll(rows) // a buffer cannot fail
	return b.Bytes()
}

// formulaStart matches text that a spreadsheet would evaluate, and text that
// only looks as if EscapeCell had been applied to it.
var formulaStart = regexp.MustCompile(`^'*\s*[=+\-@\t\r]`)

// EscapeCell keeps a user's text from being run as a formula by a spreadsheet.
func EscapeCell(s string) string {
	if formulaStart.MatchString(s) {
		return "'" + s
	}
	return s
}

// UnescapeCell undoes EscapeCell.
func UnescapeCell(s string) string {
	if rest, ok := strings.CutPrefix(s, "'"); ok && formulaStart.MatchString(rest) {
		return rest
	}
	return s
}
