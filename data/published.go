package data

import (
	"embed"
	"encoding/csv"
	"fmt"
	"strconv"
	"strings"
	"sync"
)

//go:embed published
var published embed.FS

//go:embed reference_values.csv
var referenceValues string

// Published returns a CSV file of figures as a paper printed them, such as
// "garcia2020/table3.csv", and whether there is one of that name. docs/data.md
// lists the files and their sources.
func Published(name string) ([]byte, bool) {
	content, err := published.ReadFile("published/" + name)
	return content, err == nil
}

// bestKnownValues maps each Chu–Beasley instance's name to its best-known value.
var bestKnownValues = sync.OnceValues(func() (map[string]int64, error) {
	rows, err := csv.NewReader(strings.NewReader(referenceValues)).ReadAll()
	if err != nil {
		return nil, fmt.Errorf("embedded reference values: %w", err)
	}
	values := make(map[string]int64, len(rows))
	for _, row := range rows[1:] {
		if values[row[0]], err = strconv.ParseInt(row[1], 10, 64); err != nil {
			return nil, fmt.Errorf("embedded reference values: %w", err)
		}
	}
	return values, nil
})
