package sim

import (
	"crypto/sha256"
	"encoding/binary"
	"math/rand/v2"
)

// Stream returns the random numbers that belong to a seed, a replication and a
// name. Streams are independent, so that drawing from one disturbs no other:
// this is what lets every policy meet the same jobs.
func Stream(seed uint64, replication int, name string) *rand.Rand {
	key := binary.BigEndian.AppendUint64(nil, seed)
	key = binary.BigEndian.AppendUint64(key, uint64(replication))
	sum := sha256.Sum256(append(key, name...))
	return rand.New(rand.NewPCG(binary.BigEndian.Uint64(sum[:8]), binary.BigEndian.Uint64(sum[8:16])))
}
