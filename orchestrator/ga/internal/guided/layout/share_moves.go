package layout

import (
	"slices"

	"github.com/trussopt/trussopt/internal/mechanics/plastic"
	"github.com/trussopt/trussopt/orchestrator/ga/internal/guided/tuning"
)

// These moves change whole groups and their sections. Each reports false if it has spoilt the draft or changed nothing.

// resizeGroup gives a group a row near its own, or sometimes any row, or the lightest for its loads.
func (m *mover) resizeGroup(d *draft) bool {
	m.work += workPerDraftBar * float64(len(d.bars))
	own := m.drawGroup(d)
	rows := len(m.classOf[own[0].Bar].forces)
	row := own[0].row + m.rng.IntN(2*tuning.NearRows+1) - tuning.NearRows
	switch m.rng.IntN(5) {
	case 0:
		row = m.rng.IntN(rows)
	case 1:
		row = m.lightestRow(own)
	}
	if row < 0 || row >= rows || row == own[0].row {
		return false
	}
	m.setRow(own, row)
	return true
}

// drawGroup returns the bars of a built group, which may be changed in place.
func (m *mover) drawGroup(d *draft) []draftBar {
	i := m.rng.IntN(len(d.bars))
	bars := m.bars[m.Bars[d.bars[i].Bar].Group]
	i -= slices.Index(bars, d.bars[i].Bar)
	return d.bars[i : i+len(bars)]
}

// changeBars removes a group, adds one, or makes a move around a node.
func (m *mover) changeBars(d *draft) bool {
	m.work += workPerDraftBar * float64(len(d.bars))
	one := m.Bars[d.bars[m.rng.IntN(len(d.bars))].Bar]
	switch draw := m.rng.Float64(); {
	case draw < tuning.RemovalMoves:
		return m.removeGroup(d, one.Group) && len(d.bars) > 0
	case draw < tuning.RemovalMoves+tuning.AdditionMoves || len(d.bars) == d.kept:
		near := m.barsAt[one.Nodes[m.rng.IntN(2)]]
		return m.addGroup(d, m.Bars[near[m.rng.IntN(len(near))]].Group)
	case !m.move(d):
		return false
	}
	// A new bar has the row of a removed one, whose stock may be another.
	for i := d.kept; i < len(d.bars); i++ {
		m.setRow(d.bars[i:i+1], min(d.bars[i].row, len(m.classOf[d.bars[i].Bar].forces)-1))
	}
	return true
}

// removeGroup takes a group that is built. It refuses a fixed one.
func (m *mover) removeGroup(d *draft, group int) bool {
	if m.isFixed(group) {
		return false
	}
	d.bars = slices.DeleteFunc(d.bars, func(b draftBar) bool { return m.Bars[b.Bar].Group == group })
	if bars := m.bars[group]; !m.single(bars[0]) {
		d.kept -= len(bars)
	}
	return true
}

// addGroup builds one in place of those that are in its way. It gets its largest section, or else any.
func (m *mover) addGroup(d *draft, group int) bool {
	bars := m.bars[group]
	if d.has(bars[0]) {
		return false
	}
	own := make([]draftBar, len(bars))
	for i, bar := range bars {
		own[i].Load = plastic.Load{Bar: bar}
		inItsWay := func(other int) bool { return m.clash(bar, other) }
		if slices.ContainsFunc(bars[:i], inItsWay) || !m.clearWay(d, bar) {
			return false
		}
	}
	row := len(m.classOf[bars[0]].forces) - 1
	if m.rng.IntN(2) == 0 {
		row = m.rng.IntN(row + 1)
	}
	m.setRow(own, row)
	if m.single(bars[0]) {
		d.bars = append(d.bars, own...)
	} else {
		d.bars = slices.Insert(d.bars, d.kept, own...)
		d.kept += len(own)
	}
	return true
}

// clearWay removes the groups that clash with a bar, and reports whether it could.
func (m *mover) clearWay(d *draft, bar int) bool {
	m.work += workPerDraftBar * float64(len(d.bars))
	for {
		i := slices.IndexFunc(d.bars, func(b draftBar) bool { return m.clash(bar, b.Bar) })
		if i < 0 {
			return true
		}
		if !m.removeGroup(d, m.Bars[d.bars[i].Bar].Group) {
			return false
		}
	}
}
