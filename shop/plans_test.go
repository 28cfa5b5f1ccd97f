package shop

import (
	"reflect"
	"testing"
)

func TestPlansAreWhatIsLeftToMake(t *testing.T) {
	// After step 0 comes 1, or 2, or 2 and 3; then 4.
	network, err := NewNetwork(5, []Node{
		{Choices: [][]int{{1, 2, 5}}}, {Next: []int{4}}, {Next: []int{4}}, {Next: []int{4}}, {}, {Next: []int{2, 3}},
	})
	if err != nil {
		t.Fatal(err)
	}
	branching, chain := &Job{Operations: make([]Operation, 5), Network: network}, &Job{Operations: make([]Operation, 3)}
	for _, c := range []struct {
		job  *Job
		made []int
		want [][]int
	}{
		{branching, nil, [][]int{{0, 1, 4}, {0, 2, 4}}},
		{branching, []int{0, 3}, [][]int{{2, 4}}},
		{branching, []int{0, 1, 4}, [][]int{nil}},
		{chain, []int{0}, [][]int{{1, 2}}},
		{chain, []int{0, 1, 2}, [][]int{nil}},
	} {
		var p Progress
		for _, step := range c.made {
			c.job.Make(&p, step)
		}
		if got := c.job.Plans(&p); !reflect.DeepEqual(got, c.want) {
			t.Errorf("after %v the plans are %v, want %v", c.made, got, c.want)
		}
	}
	if !branching.Follows(3, 0) || branching.Follows(3, 2) || branching.Follows(4, 0) || !chain.Follows(2, 1) || chain.Follows(1, 2) {
		t.Error("a step should follow those with an arc to it, dummies aside, and no others")
	}
}
