package shop_test

import (
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/antshop/antshop/internal/shoptest"
	"github.com/antshop/antshop/shop"
)

func TestValidateNamesTheCause(t *testing.T) {
	for cause, spoil := range map[string]func(*shop.Problem){
		"no workcentres":    func(p *shop.Problem) { p.Shop = nil },
		"no machines":       func(p *shop.Problem) { p.Shop.Workcentres[1].Machines = nil },
		"speed is NaN":      func(p *shop.Problem) { p.Shop.Workcentres[1].Machines[0].Speed = math.NaN() },
		"setup table":       func(p *shop.Problem) { p.Shop.Workcentres[0].Setups.Times = [][]shop.Time{{0, 1}} },
		"transport table":   func(p *shop.Problem) { p.Shop.Transport[1] = p.Shop.Transport[1][:2] },
		"no operations":     func(p *shop.Problem) { p.Jobs[1].Operations = nil },
		"release":           func(p *shop.Problem) { p.Jobs[1].Release = -1 },
		"due date":          func(p *shop.Problem) { p.Jobs[0].Due = math.MinInt64 },
		"weight is -1":      func(p *shop.Problem) { p.Jobs[1].Weight = -1 },
		"has no workcentre": func(p *shop.Problem) { p.Jobs[1].Operations[0].Modes = nil },
		"does not have":     func(p *shop.Problem) { p.Jobs[1].Operations[0].Modes[0].Workcentre = 2 },
		"time out of range": func(p *shop.Problem) { p.Jobs[1].Operations[0].Modes[0].Time = -1 },
		"objective":         func(p *shop.Problem) { p.Objective.FlowTime = -1 },
		"state":             func(p *shop.Problem) { p.State = &shop.State{} },
	} {
		p, _ := twoJobs()
		spoil(p)
		if err := p.Validate(); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("got %v, want %q", err, cause)
		}
	}
}

func TestRandomProblemsAreValid(t *testing.T) {
	for features := range shoptest.All + 1 {
		if err := shoptest.Problem(rand.New(rand.NewPCG(uint64(features), 3)), features).Validate(); err != nil {
			t.Fatalf("features %b: %v", features, err)
		}
	}
}
