package transfer

import (
	"fmt"
	"slices"
	"strings"

	"github.com/hiregate/hiregate/ent/subject"
	"github.com/hiregate/hiregate/internal/access"
)

// entry is one row, read.
type entry struct {
	row    int
	values values            // of the candidate's fields, without the empty ones
	texts  map[string]string // of the targets that are not fields
	from   map[string]int    // the column that each target came from
	id     string            // of the candidate, once there is one
	known  *access.Row       // the candidate that it updates

	partialName bool
	dollars     bool // the salary had a bare $
}

// footers are what a sheet has in the name column of a row of sums.
var footers = []string{"total", "totals", "grandtotal", "subtotal", "sum", "合計", "小計", "総計"}

var candidateFields = func() map[string]*subject.Field {
	fields := map[string]*subject.Field{}
	for _, f := range candidates.Fields {
		fields[f.Name] = f
	}
	return fields
}()

func (e *entry) email() string {
	email, _ := e.values["email"].(string)
	return email
}

// read turns a row into an entry. It returns nil, and reports the row, if that names nobody.
func (r *run) read(number int, cells []string) *entry {
	e := &entry{row: number, values: values{}, texts: map[string]string{}, from: map[string]int{}}
	if len(cells) > len(r.columns) {
		r.warn(number, -1, "The row has more cells than the header, so its values may be in the wrong columns")
	}
	for i, cell := range cells[:min(len(cells), len(r.columns))] {
		target := r.Mapping[i]
		if target == "" || isBlank(cell) {
			continue
		}
		if first, taken := e.from[target]; taken {
			if cell != cells[first] {
				r.warn(number, i, fmt.Sprintf("%q was left out, because %s comes from the column %q", shorten(cell), target, r.columns[first].Header))
			}
		} else if err := r.readCell(e, i, cell); err != nil {
			r.warn(number, i, fmt.Sprintf("%q was left empty: it %v", shorten(cell), err))
		} else {
			e.from[target] = i
		}
	}
	r.completeName(e)
	if e.values["name"] == nil {
		r.skip(number, "The row has no name")
		return nil
	}
	if key := headerKey(e.values["name"].(string)); key == "" || (e.email() == "" && slices.Contains(footers, key)) {
		r.skip(number, fmt.Sprintf("%q is not a person's name", shorten(e.values["name"].(string))))
		return nil
	}
	if e.values["currency"] == nil && e.texts["currency"] != "" {
		e.values["currency"] = e.texts["currency"]
	}
	return e
}

// completeName joins split names. Beside a column for one part, a column headed "Name" holds the other.
func (r *run) completeName(e *entry) {
	first, last := e.texts["firstName"], e.texts["lastName"]
	whole, _ := e.values["name"].(string)
	hasFirst, hasLast := slices.Contains(r.Mapping, "firstName"), slices.Contains(r.Mapping, "lastName")
	switch {
	case whole == "":
		e.partialName = first == "" || last == ""
	case !hasFirst && !strings.Contains(whole, last):
		first = whole
	case !hasLast && !strings.Contains(whole, first):
		last = whole
	default:
		return
	}
	if name := joinName(first, e.texts["middleName"], last); name != "" {
		e.values["name"] = name
	}
}

func (r *run) readCell(e *entry, column int, cell string) error {
	target := r.Mapping[column]
	f := candidateFields[target]
	switch {
	case f == nil:
		text, err := readText(cell)
		e.texts[target] = strings.ReplaceAll(text, "\x00", "")
		return err
	case target == "salary":
		whole, currency, rounded, err := readSalary(cell, r.columns[column].Header, r.Decimal)
		if err != nil {
			return err
		}
		e.dollars = currency == "" && strings.Contains(cell, "$")
		if e.values[target], e.texts["currency"] = whole, currency; rounded {
			r.warn(e.row, column, fmt.Sprintf("%q was rounded to %d", shorten(cell), whole))
		}
		return nil
	}
	value, err := readField(f, cell)
	if err == nil {
		e.values[target] = value
	}
	return err
}
