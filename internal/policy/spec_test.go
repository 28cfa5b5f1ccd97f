package policy

import (
	"strings"
	"testing"

	"github.com/antshop/antshop/shop"
	"github.com/antshop/antshop/sim"
)

func parse(t *testing.T, text string) Spec {
	t.Helper()
	s, err := Parse(text)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func TestZhouHasThePapersDefaults(t *testing.T) {
	want := "zhou:objective=makespan,adaptation=on,s_min=25,s_max=100,iteration_time=0.0001h,execution=planned," +
		"ants=10,alpha=10,beta=10,rho=0.01,q=1,tau0=0.5,placement=insert"
	for _, text := range []string{"zhou", " Zhou: ants = 10, adaptation=yes,", want} {
		if got := parse(t, text).Identity(); got != want {
			t.Errorf("%q is %q", text, got)
		}
	}
}

func TestEveryListedDefaultCanBeTyped(t *testing.T) {
	for _, e := range Catalogue() {
		for _, o := range e.Options {
			if got, want := parse(t, e.Name+":"+o.Name+"="+o.Default).Identity(), parse(t, e.Name).Identity(); got != want {
				t.Errorf("got %q, want %q", got, want)
			}
		}
	}
}

// In a shop that counts minutes, a job of one minute waits for a search of 100 iterations.
func TestIterationTimeFollowsTheScenariosUnit(t *testing.T) {
	for text, want := range map[string]float64{"zhou": 1.6, "zhou:iteration_time=0.01h": 61, "zhou:iteration_time=0.01,ants=20": 3} {
		m, err := sim.Run(t.Context(), sim.Config{
			Shop:   &shop.Shop{Workcentres: []shop.Workcentre{{Name: "A", Machines: make([]shop.Machine, 1)}}},
			Source: sim.Orders([]shop.Job{{Operations: []shop.Operation{{Modes: []shop.Mode{{Time: shop.Unit}}}}}}),
			Policy: parse(t, text).New(60 * shop.Unit),
		})
		if err != nil || m.Makespan != want {
			t.Errorf("%s: done at %v, %v; want %v", text, m.Makespan, err, want)
		}
	}
}

func TestMistakesAreNamed(t *testing.T) {
	for text, want := range map[string]string{
		"fiffo":                  `unknown policy "fiffo"; did you mean "fifo"?`,
		"":                       "`antshop list` shows the policies",
		"fifo:k=1":               `unknown option "k"; it has none`,
		"zhou:smin=3":            `did you mean "s_min"?`,
		"zhou:ants":              "needs a value, as in ants=10",
		"zhou:ants=1,ants=2":     "given twice",
		"zhou:ants=0":            "ants must be between 1 and",
		"zhou:ants=2.5":          `ants must be a whole number, not "2.5"`,
		"zhou:rho=NaN":           "rho must be a number",
		"zhou:rho=2":             "rho must be between 0 and 1, not 2",
		"zhou:s_min=200":         "must not exceed s_max",
		"zhou:placement=middle":  "placement must be insert or append",
		"zhou:adaptation=maybe":  "adaptation must be on or off",
		"zhou:iteration_time=-1": "iteration_time must be a time",
		"atc:k=0":                "k must be above 0",
	} {
		if _, err := Parse(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
}
