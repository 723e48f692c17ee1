package assess

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/trussopt/trussopt/internal/input"
	"github.com/trussopt/trussopt/internal/mechanics/limits"
	"github.com/trussopt/trussopt/internal/vec"
	"github.com/trussopt/trussopt/orchestrator/result"
	"github.com/trussopt/trussopt/truss"
)

const (
	// margin is added to what a limit must gain, since the next design will be another.
	margin, restraintMargin = 1.02, 1.1
	// mostSway is how far the joints move, at most, when bars buckle between them.
	mostSway = 0.5
	// mostReserve is the most that is advised. Past it, a larger section is no cure for bending.
	mostReserve = 0.6
	// mostGroups get a reserve each. Past that, the next design would overstress others, so all get one.
	mostGroups = 12
)

// roundUp goes to the next twentieth.
func roundUp(v float64) float64 { return math.Ceil(20*v-1e-9) / 20 }

// adviseOnBuckling tells two kinds apart: a limit on Euler's load cures the buckling of
// bars, but not that of the whole.
func (s *Assessor) adviseOnBuckling(a *result.Assessment) {
	var local, whole *finding
	safety := 0.0
	for i := range s.findings {
		found := &s.findings[i]
		if !found.buckles(a.MinBucklingFactor) {
			continue
		}
		worst := &whole
		if needed, ok := s.safety(found, a.MinBucklingFactor); ok {
			worst, safety = &local, max(safety, needed)
		}
		if *worst == nil || *found.BucklingFactor < *(*worst).BucklingFactor {
			*worst = found
		}
	}
	if local != nil {
		a.Advice = append(a.Advice, local.buckling(a)+" "+s.eulerLimit(a, safety))
	}
	if whole != nil {
		a.Advice = append(a.Advice, whole.buckling(a)+" The joints sway, which no limit on single bars prevents. Brace or widen the structure"+s.stiffnessLimit(a, whole)+".")
	}
}

// safety returns that on Euler's load with which the bars that buckle should reach
// a factor. It reports false if it is not they that buckle, but the whole.
func (s *Assessor) safety(found *finding, wanted float64) (float64, bool) {
	t := s.frame.Truss
	euler, safety, shortest := math.Inf(1), math.Inf(1), 1.0
	for _, bar := range found.bowed {
		own, length := found.euler(s.frame, bar), 1.0
		if len(t.Limits.LengthFactors) > 0 {
			length = t.Limits.LengthFactors[t.Bars[bar].Group]
		}
		euler, safety, shortest = min(euler, own), min(safety, own/(length*length)), min(shortest, length)
	}
	// What the joints add may be less in the next design, so it is not counted on below a safety of 1.
	safety = max(restraintMargin*safety*wanted / *found.BucklingFactor, margin*min(1, wanted)/(shortest*shortest))
	return roundUp(safety), euler < mostFactor && (euler < *found.BucklingFactor || found.sway < mostSway)
}

func (found *finding) buckling(a *result.Assessment) string {
	where := ""
	if len(found.BucklingBars) > 0 {
		where = ", led by " + named("bar", found.BucklingBars)
	}
	return fmt.Sprintf("It buckles at %s times case %s%s.", limits.FormatFactor(found.BucklingFactor, a.MinBucklingFactor), input.Quote(found.Name), where)
}

// eulerLimit asks for a safety on Euler's load.
func (s *Assessor) eulerLimit(a *result.Assessment, safety float64) string {
	l := &s.problem.Limits
	limited := l.Buckling != 0 || l.BucklingSafety != 0
	if limited && cmp.Or(l.BucklingSafety, 1) >= safety {
		return "The design does not meet its own limits.buckling: make it feasible first."
	}
	if l.Buckling == 0 && l.NeedRadius() == "" && !s.allHaveRadii() {
		a.Settings = append(a.Settings, "limits.buckling.shape=circle", "limits.buckling.safety="+input.Format(safety))
		return fmt.Sprintf("Add limits.buckling: {shape: circle, safety: %g}.", safety)
	}
	a.Settings = append(a.Settings, "limits.buckling.safety="+input.Format(safety))
	if limited {
		return fmt.Sprintf("Raise limits.buckling.safety to %g.", safety)
	}
	return fmt.Sprintf("Add limits.buckling: {safety: %g}.", safety)
}

func (s *Assessor) allHaveRadii() bool {
	for g := range s.problem.Groups {
		if rows := s.problem.Stock(g).Profiles; len(rows) == 0 || slices.ContainsFunc(rows, func(r truss.Profile) bool { return r.Radius == 0 }) {
			return false
		}
	}
	return true
}

// stiffnessLimit asks for the largest displacement to fall as the factor must rise.
func (s *Assessor) stiffnessLimit(a *result.Assessment, found *finding) string {
	var node string
	var axis int
	largest := 0.0
	for _, n := range found.pinned.Nodes {
		for k, u := range n.Displacement {
			if math.Abs(u) > largest*(1+1e-9) {
				node, axis, largest = n.ID, k, math.Abs(u)
			}
		}
	}
	if largest == 0 {
		return ""
	}
	limit := fmt.Sprintf("{max: %s, nodes: [%s], directions: [%s], cases: [%s]}",
		input.Format(input.Round(largest**found.BucklingFactor/a.MinBucklingFactor/(margin*margin), 3)), strconv.Quote(node), vec.Axes[axis], strconv.Quote(found.Name))
	if len(s.problem.Limits.Displacement) == 0 { // a setting would replace those that there are
		a.Settings = append(a.Settings, "limits.displacement="+limit)
	}
	return ", or stiffen it with a further limits.displacement: " + limit
}

// adviseOnStress asks for axial force to fall as the whole stress must.
func (s *Assessor) adviseOnStress(a *result.Assessment) {
	t := s.frame.Truss
	wanted := map[string]float64{} // by group
	var raised, bent, overloaded []string
	listed := make([]bool, len(t.Bars))
	for _, found := range s.findings {
		for _, over := range found.over {
			b, list := &t.Bars[over.bar], &raised
			reserve := max(roundUp(1-over.axial/over.stress/margin), roundUp(t.Reserve(over.bar)+0.05))
			switch {
			case !limits.Holds(found.pinned.Bars[over.bar].Ratio):
				list = &overloaded
			case reserve > mostReserve:
				list = &bent
			default:
				wanted[t.Groups[b.Group]] = max(wanted[t.Groups[b.Group]], reserve)
			}
			if !listed[over.bar] {
				*list, listed[over.bar] = append(*list, b.ID), true
			}
		}
	}
	if len(overloaded) > 0 {
		a.Advice = append(a.Advice, fmt.Sprintf("The stress is exceeded in %s, which would fail with pin joints too: make the design feasible first.", named("bar", overloaded)))
	}
	if len(raised) > 0 {
		shares := s.reserves(wanted)
		a.Advice = append(a.Advice, fmt.Sprintf("With bending, the stress is exceeded in %s. Leave room for it with limits.strength.bending_reserve: %s.", named("bar", raised), shares))
		a.Settings = append(a.Settings, "limits.strength.bending_reserve="+shares)
	}
	if len(bent) > 0 {
		a.Advice = append(a.Advice, fmt.Sprintf("Bending is most of the excessive stress in %s, and no limit on axial force cures that. "+
			"If it comes from the joints, pin them, narrow the section, or tighten limits.displacement; if from self-weight, tighten limits.slenderness.", named("bar", bent)))
	}
}

// reserves writes the problem's reserves with some raised, as YAML.
func (s *Assessor) reserves(wanted map[string]float64) string {
	p := s.problem
	shares := make([]float64, len(p.Groups))
	copy(shares, p.Limits.BendingReserve)
	var entries []string
	for g, name := range p.Groups {
		if shares[g] = max(shares[g], wanted[name]); shares[g] != 0 {
			entries = append(entries, strconv.Quote(name)+": "+input.Format(shares[g]))
		}
	}
	if len(entries) > mostGroups {
		return input.Format(slices.Max(shares))
	}
	return "{" + strings.Join(entries, ", ") + "}"
}
