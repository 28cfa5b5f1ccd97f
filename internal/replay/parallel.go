package replay

import (
	"context"
	"sync"

	"golang.org/x/sync/errgroup"
)

// inParallel returns the results of n runs, in order, whatever the workers.
func inParallel[T any](ctx context.Context, o Options, n int, run func(ctx context.Context, i int) (T, error)) ([]T, error) {
	group, inner := errgroup.WithContext(ctx)
	group.SetLimit(max(o.Workers, 1))
	results, done := make([]T, n), 0
	var counting sync.Mutex
	count := func(more int) {
		counting.Lock()
		defer counting.Unlock()
		if done += more; o.Progress != nil {
			o.Progress(done, n)
		}
	}
	count(0)
	for i := 0; i < n && inner.Err() == nil; i++ {
		group.Go(func() (err error) {
			defer count(1)
			results[i], err = run(inner, i)
			return err
		})
	}
	if err := group.Wait(); err != nil {
		return nil, err
	}
	return results, ctx.Err() // a colony that is interrupted gives its best so far, and no error
}
