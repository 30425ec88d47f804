package transfer

import (
	"context"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/hiregate/hiregate/ent/subject"
	"github.com/hiregate/hiregate/internal/access"
	"github.com/hiregate/hiregate/internal/audit"
	"github.com/hiregate/hiregate/internal/fault"
	"github.com/hiregate/hiregate/internal/records"
	"github.com/hiregate/hiregate/rules"
)

// hiddenColumn lists the fields that are hidden on a row, so that they do not pass for empty.
const hiddenColumn = "hiddenFields"

// Export writes the candidates that match a query and that the caller may export, a page at a time. It calls open
// only once the query has proved good, so an error before that can still be reported.
func (s *Service) Export(ctx context.Context, format string, q records.Query, open func() io.Writer) error {
	caller, err := access.CallerOf(ctx)
	if err != nil {
		return err
	}
	write := map[string]func(io.Writer, table) error{"csv": writeCSV, "xlsx": writeWorkbook}[format]
	if write == nil {
		return fault.New(fault.Malformed, "format must be csv or xlsx")
	}
	if err := caller.GuardAll(rules.Export, candidates); err != nil {
		return err
	}
	q.Limit = records.MaxLimit
	page, err := s.records.List(ctx, candidates, q)
	if err != nil {
		return err
	}
	var fields []int
	var header []any
	event := audit.Event{Action: rules.Export.String(), Subject: candidates.Name}
	for i, f := range candidates.Fields {
		if caller.Ability.DecideType(rules.Export, candidates.Name, f.Name).Allowed {
			fields, header, event.Fields = append(fields, i), append(header, f.Name), append(event.Fields, f.Name)
		}
	}
	if err := s.audit.Record(ctx, caller.TenantID, event); err != nil { // before any of it leaves
		return err
	}
	return write(open(), func(emit func([]any) error) error {
		for err := emit(append(header, hiddenColumn)); ; page, err = s.records.List(ctx, candidates, q) {
			if err == nil {
				err = s.emitPage(ctx, page.Data, fields, emit)
			}
			if err != nil || page.Next == nil {
				return err
			}
			q.Cursor = *page.Next
		}
	})
}

// table passes each of its rows to emit.
type table func(emit func(cells []any) error) error

func (s *Service) emitPage(ctx context.Context, page []*records.Record, fields []int, emit func([]any) error) error {
	ids, place := make([]string, len(page)), map[string]int{}
	for i, record := range page {
		ids[i], place[record.ID()] = record.ID(), i
	}
	rows, err := access.FetchToExport(ctx, s.gate.Among(candidates, subject.ID, ids...))
	slices.SortFunc(rows, func(a, b *access.Row) int { return place[a.ID()] - place[b.ID()] })
	for _, row := range rows {
		var cells []any
		var hidden []string
		for _, i := range fields {
			if cells = append(cells, cellOf(row.Values[i])); !row.Visible(i) {
				hidden = append(hidden, candidates.Fields[i].Name)
			}
		}
		if err == nil {
			err = emit(append(cells, cellOf(hidden)))
		}
	}
	return err
}

func cellOf(value any) any {
	switch v := value.(type) {
	case time.Time:
		return v.Format(rules.TimeFormat)
	case []string:
		return strings.Join(v, ", ")
	}
	return value
}

func writeCSV(to io.Writer, rows table) error {
	if _, err := io.WriteString(to, "\ufeff"); err != nil { // without it, Excel guesses a legacy encoding
		return err
	}
	w := csv.NewWriter(to)
	w.UseCRLF = true
	err := rows(func(cells []any) error {
		texts := make([]string, len(cells))
		for i, cell := range cells {
			if cell != nil {
				texts[i] = innerFormula.ReplaceAllString(fmt.Sprint(cell), "$1'$2")
			}
			if startsFormula(texts[i]) {
				texts[i] = "'" + texts[i]
			}
		}
		return w.Write(texts)
	})
	w.Flush()
	return errors.Join(err, w.Error())
}

// writeWorkbook needs no guard against formulas: a workbook says of each cell whether it is one.
func writeWorkbook(to io.Writer, rows table) (err error) {
	book := excelize.NewFile()
	defer func() { err = errors.Join(err, book.Close()) }()
	stream, err := book.NewStreamWriter(book.GetSheetName(0))
	if err != nil {
		return err
	}
	number := 0
	err = rows(func(cells []any) error {
		if number++; number > excelize.TotalRows {
			return fault.New(fault.TooLarge, "A workbook holds at most %d rows; export as CSV", excelize.TotalRows)
		}
		return stream.SetRow(fmt.Sprint("A", number), cells)
	})
	if err = errors.Join(err, stream.Flush()); err != nil {
		return err
	}
	return book.Write(to)
}
