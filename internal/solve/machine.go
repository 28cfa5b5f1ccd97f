package solve

import (
	"cmp"
	"slices"
	"sort"

	"github.com/antshop/antshop/internal/record"
	"github.com/antshop/antshop/shop"
)

// InOrder returns the indices of a schedule's operations in order of time.
func InOrder(s shop.Schedule) []int {
	order := make([]int, len(s))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int {
		return cmp.Or(cmp.Compare(s[a].Start, s[b].Start), cmp.Compare(s[a].End, s[b].End))
	})
	return order
}

// SetupTimes returns the setup that each operation of a schedule needs.
func SetupTimes(p *shop.Problem, s shop.Schedule) []shop.Time {
	times, families := make([]shop.Time, len(s)), map[[2]int]int{}
	for _, i := range InOrder(s) {
		a := s[i]
		machine, family := [2]int{a.Workcentre, a.Machine}, p.Jobs[a.Job].Operations[a.Step].Modes[a.Mode].Family
		before, ok := families[machine]
		if !ok {
			before = p.MachineState(a.Workcentre, a.Machine).Family
		}
		times[i], families[machine] = p.Shop.Workcentres[a.Workcentre].Setups.Between(before, family), family
	}
	return times
}

// Spells returns what machines do around a schedule's operations: the work
// under way, the setups, each as late as it can be, and the closed time.
func Spells(p *shop.Problem, s shop.Schedule) (spells []record.Spell) {
	add := func(kind record.SpellKind, w, m int, start, end shop.Time) {
		if end > start {
			spells = append(spells, record.Spell{Kind: kind, Workcentre: w, Machine: m, Interval: shop.Interval{Start: start, End: end}})
		}
	}
	for w, centre := range p.Shop.Workcentres {
		for m := range centre.Machines {
			add(record.UnderWay, w, m, p.Now(), p.MachineState(w, m).Free)
		}
	}
	var end shop.Time
	for i, setup := range SetupTimes(p, s) {
		a := s[i]
		if end = max(end, a.End); setup > 0 {
			open := p.Shop.Workcentres[a.Workcentre].Machines[a.Machine].Calendar
			lead := sort.Search(int(a.Start), func(d int) bool { return open.OpenTime(a.Start-shop.Time(d), a.Start) >= setup })
			add(record.Setup, a.Workcentre, a.Machine, a.Start-shop.Time(lead), a.Start)
		}
	}
	return append(spells, record.ClosedSpells(p.Shop, end)...)
}
