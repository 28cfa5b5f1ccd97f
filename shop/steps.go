package shop

import "math/bits"

// maxNetworkSteps is the most operations in a job with a Network.
const maxNetworkSteps = 256

// steps is a set of the steps of one job.
type steps [maxNetworkSteps / 64]uint64

func (s *steps) add(i int)      { s[i/64] |= 1 << (i % 64) }
func (s *steps) has(i int) bool { return s[i/64]&(1<<(i%64)) != 0 }

func (s steps) or(t steps) steps { return steps{s[0] | t[0], s[1] | t[1], s[2] | t[2], s[3] | t[3]} }

func (s steps) minus(t steps) steps {
	return steps{s[0] &^ t[0], s[1] &^ t[1], s[2] &^ t[2], s[3] &^ t[3]}
}

func (s *steps) meets(t *steps) bool { return s[0]&t[0]|s[1]&t[1]|s[2]&t[2]|s[3]&t[3] != 0 }

func (s *steps) within(t *steps) bool { return s[0]&^t[0]|s[1]&^t[1]|s[2]&^t[2]|s[3]&^t[3] == 0 }

// all yields the members in order.
func (s *steps) all(yield func(int) bool) {
	for w, word := range s {
		for ; word != 0; word &= word - 1 {
			if !yield(w*64 + bits.TrailingZeros64(word)) {
				return
			}
		}
	}
}

func (s steps) appendTo(list []int) []int {
	for i := range s.all {
		list = append(list, i)
	}
	return list
}
