package shopfile

import (
	"github.com/antshop/antshop/internal/yamldoc"
	"github.com/antshop/antshop/shop"
)

// setups are those of one workcentre. Each workcentre numbers the families that
// come to it, from 1 and those of its table first.
type setups struct {
	times   [][]float64 // with a row and a column for shop.NoFamily
	change  float64
	listed  []string // the table's families
	closed  bool     // no others may come
	numbers map[string]int
}

// readSetups reads the time of any change of family, or a table.
func readSetups(v yamldoc.Value) setups {
	s := setups{numbers: map[string]int{}}
	if !v.Given() {
		return s
	}
	if !v.IsMapping() {
		s.change = v.Number(0, MaxTime)
		return s
	}
	m, taken := v.Mapping("families", "times", "initial", "other"), Register{}
	for i, item := range m.Need("families").List(maxFamilies) {
		name := taken.Add("families", item.Called("a family"))
		s.listed, s.numbers[name] = append(s.listed, name), i+1
	}
	if s.closed = !m.Get("other").Given(); !s.closed {
		s.change = m.Get("other").Number(0, MaxTime)
	}
	s.times = [][]float64{make([]float64, len(s.listed)+1)}
	if initial := m.Get("initial"); initial.Given() {
		s.times[shop.NoFamily] = s.readRow(initial)
	}
	rows := m.Need("times").List(maxFamilies)
	if len(rows) != len(s.listed) {
		m.Get("times").Failf("the setup table needs a row for each of its %d families, but has %d", len(s.listed), len(rows))
	}
	for _, row := range rows {
		s.times = append(s.times, s.readRow(row.Called("a row of the setup table")))
	}
	return s
}

func (s *setups) readRow(v yamldoc.Value) []float64 {
	row := []float64{shop.NoFamily: 0}
	for _, cell := range v.List(maxFamilies) {
		row = append(row, cell.Called("a setup time").Number(0, MaxTime))
	}
	if len(row)-1 != len(s.listed) {
		v.Failf("this row needs a setup time for each of the %d families, but has %d", len(s.listed), len(row)-1)
	}
	return row
}

// Family reads the name of a family that comes to a workcentre, and returns its
// number there.
func (p *Plant) Family(workcentre int, v yamldoc.Value) int {
	s := &p.setups[workcentre]
	if s.closed {
		return v.Word("family at "+p.Names[workcentre]+":", s.listed) + 1
	}
	name := ReadName(v)
	if s.numbers[name] == shop.NoFamily {
		s.numbers[name] = len(s.numbers) + 1
	}
	return s.numbers[name]
}
