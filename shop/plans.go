package shop

import "slices"

// Plans returns each set of steps that finishes the job, by rising step. A set
// that contains another is left out, since the job could end before making all
// of it. A finished job has one plan, which is empty.
func (j *Job) Plans(p *Progress) [][]int {
	if j.Network == nil {
		var rest []int
		for step := p.count; step < len(j.Operations); step++ {
			rest = append(rest, step)
		}
		return [][]int{rest}
	}
	var plans [][]int
	all := slices.Collect(j.Network.remainders(p.made))
	for _, rest := range all {
		if !slices.ContainsFunc(all, func(other steps) bool { return other.within(&rest) && other != rest }) {
			plans = append(plans, rest.appendTo(nil))
		}
	}
	return plans
}

// Follows reports whether a step waits directly for an earlier one in any plan
// that has both.
func (j *Job) Follows(step, earlier int) bool {
	if j.Network == nil {
		return step == earlier+1
	}
	return j.Network.before[step].has(earlier)
}
