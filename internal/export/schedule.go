package export

import (
	"bytes"
	"encoding/csv"
	"io"

	"github.com/antshop/antshop/internal/instance"
	"github.com/antshop/antshop/shop"
)

// Schedule writes the file that check reads, with each start and end as a date
// too if there are dates.
func Schedule(w io.Writer, in *instance.Instance, s shop.Schedule) error {
	if !in.Clock.Dated() {
		return instance.WriteSchedule(w, in, s)
	}
	var plain bytes.Buffer
	if err := instance.WriteSchedule(&plain, in, s); err != nil {
		return err
	}
	rows, err := csv.NewReader(&plain).ReadAll()
	if err != nil {
		return err
	}
	rows[0] = append(rows[0], "start_date", "end_date")
	for i, a := range s {
		rows[i+1] = append(rows[i+1], in.Clock.Format(a.Start), in.Clock.Format(a.End))
	}
	return csv.NewWriter(w).WriteAll(rows)
}
