package shopfile

import (
	"slices"
	"strings"

	"github.com/antshop/antshop/internal/yamldoc"
	"github.com/antshop/antshop/shop"
)

// dockName is what files call the station where jobs enter and leave.
const dockName = "dock"

// A Plant is the shop as a file states it.
type Plant struct {
	Names     []string    // of the workcentres
	Transport [][]float64 // between stations, in their order; nil if there is none

	machines [][]shop.Machine
	setups   []setups
}

// Stations returns the names of the workcentres, and then the dock's.
func (p *Plant) Stations() []string { return append(slices.Clone(p.Names), dockName) }

// Machines returns how many machines a workcentre has.
func (p *Plant) Machines(workcentre int) int { return len(p.machines[workcentre]) }

// Shop returns the plant as a shop that shares nothing with it.
func (p *Plant) Shop() *shop.Shop {
	s := &shop.Shop{Workcentres: make([]shop.Workcentre, len(p.Names)), Transport: ticks(p.Transport)}
	for w, name := range p.Names {
		setups := shop.Setups{Times: ticks(p.setups[w].times), Change: shop.Units(p.setups[w].change)}
		s.Workcentres[w] = shop.Workcentre{Name: name, Machines: slices.Clone(p.machines[w]), Setups: setups}
	}
	return s
}

func ticks(table [][]float64) (converted [][]shop.Time) {
	for _, row := range table {
		times := make([]shop.Time, len(row))
		for i, time := range row {
			times[i] = shop.Units(time)
		}
		converted = append(converted, times)
	}
	return converted
}

// ReadPlant reads the keys workcentres and transport. Besides its name and
// machines, a workcentre may have those of "speeds" and "setups" that are given
// as further keys.
func ReadPlant(root yamldoc.Mapping, further ...string) *Plant {
	p := &Plant{}
	taken, total := Register{}, 0
	items := root.Need("workcentres").List(maxWorkcentres)
	for _, item := range items {
		m := item.Called("a workcentre").Mapping(append([]string{"name", "machines"}, further...)...)
		name, machines := taken.Add("workcentres", m.Need("name")), readMachines(m)
		if strings.EqualFold(name, dockName) {
			m.Get("name").Failf("a workcentre cannot be called %q: that is the station where jobs enter and leave", name)
		}
		if total += len(machines); total > maxShopMachines {
			m.Get("machines").Failf("the shop has more than the limit of %d machines", maxShopMachines)
		}
		p.Names, p.machines, p.setups = append(p.Names, name), append(p.machines, machines), append(p.setups, readSetups(m.Get("setups")))
	}
	if v := root.Get("transport"); v.Given() {
		p.Transport = readTransport(v, p.Stations())
	}
	return p
}

func readMachines(m yamldoc.Mapping) []shop.Machine {
	count, stated, speeds := 1, m.Get("machines"), m.Get("speeds")
	if stated.Given() {
		count = stated.Int(1, maxMachines)
	}
	if !speeds.Given() {
		return make([]shop.Machine, count)
	}
	var machines []shop.Machine
	for _, v := range speeds.Items(maxMachines) {
		machines = append(machines, shop.Machine{Speed: v.Called("a speed").Number(1/maxSpeed, maxSpeed)})
	}
	if stated.Given() && len(machines) != count {
		speeds.Failf("speeds needs a speed for each of the %d machines, but has %d", count, len(machines))
	}
	return machines
}
