package policy

import (
	"fmt"

	"github.com/antshop/antshop/aco"
	"github.com/antshop/antshop/shop"
	"github.com/antshop/antshop/sim"
	"github.com/antshop/antshop/sim/rules"
)

// A ruleRecipe is a dispatching rule without options.
type ruleRecipe struct{ rules.Rule }

func newRuleRecipe(r rules.Rule) recipe {
	if r.Name() == "atc" {
		return &atcRecipe{ruleRecipe{r}, 2}
	}
	return ruleRecipe{r}
}

func (ruleRecipe) options() []option             { return nil }
func (ruleRecipe) variant() aco.Variant          { return nil }
func (ruleRecipe) validate() error               { return nil }
func (r ruleRecipe) needsDueDates() bool         { return r.NeedsDueDates() }
func (r ruleRecipe) policy(shop.Time) sim.Policy { return r.New() }

type atcRecipe struct {
	ruleRecipe
	k float64
}

func (r *atcRecipe) options() []option {
	return []option{{"k", number{&r.k}, "the look-ahead: small leans to least slack, large to shortest time"}}
}

func (r *atcRecipe) validate() error {
	if r.k <= 0 {
		return fmt.Errorf("k must be above 0, not %v", r.k)
	}
	return nil
}

func (r *atcRecipe) policy(shop.Time) sim.Policy { return rules.ATC(r.k).New() }
