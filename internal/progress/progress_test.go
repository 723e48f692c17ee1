package progress

import (
	"strings"
	"testing"
	"time"
)

func TestTheInnermostSlowStepIsShown(t *testing.T) {
	outer, inner := Begin("checking", 0), Begin("factorising", 8)
	inner.Advance(2)
	if Slow(time.Hour) != "" || Slow(0) != "factorising: 25%" {
		t.Error(Slow(0))
	}
	if inner.End(); !strings.HasPrefix(Slow(0), "checking: ") {
		t.Error(Slow(0))
	}
	if outer.End(); Slow(0) != "" {
		t.Error(Slow(0))
	}
}
