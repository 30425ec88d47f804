package transfer

import (
	"fmt"
	"slices"
	"strings"

	"github.com/hiregate/hiregate/ent/subject"
	"github.com/hiregate/hiregate/internal/fault"
)

const samplesShown = 3

// Options says how to read a file. Whatever is empty is worked out from the file.
type Options struct {
	Encoding  string   `json:"encoding,omitzero"`
	Separator string   `json:"separator,omitzero"`
	Sheet     string   `json:"sheet,omitzero"`
	HeaderRow int      `json:"headerRow,omitzero"`
	Decimal   string   `json:"decimal,omitzero"`
	Mapping   []string `json:"mapping" jsonschema:"For each column, what it holds, or the empty string to leave it out"`
}

// Column is one column of the file.
type Column struct {
	Header  string   `json:"header"`
	Samples []string `json:"samples"`
}

// layout is how a sheet holds candidates.
type layout struct {
	Options
	sheet     sheet
	columns   []Column
	rows      int
	headless  bool // the first row is already a person
	questions []Question
}

// survey finds the header, maps the columns and reads the sheet through once, before anything is stored.
func (l *layout) survey() error {
	if l.Decimal != "" && numerals[l.Decimal] == nil {
		return fault.New(fault.Malformed, `decimal must be "." or ","`)
	}
	if l.HeaderRow == 0 {
		header, _ := findHeader(l.sheet.head())
		l.HeaderRow = header.number
	}
	var marks decimalMarks
	err := l.sheet(func(number int, cells []string) error {
		if number == l.HeaderRow {
			if err := l.mapColumns(cells); err != nil {
				return err
			}
		}
		if !l.isData(number, cells) {
			return nil
		}
		if l.rows++; l.rows > maxRows {
			return fault.New(fault.TooLarge, "The file has more than %d rows; split it", maxRows)
		}
		for i, cell := range cells[:min(len(cells), len(l.columns))] {
			if column := &l.columns[i]; cell != "" && len(column.Samples) < samplesShown {
				column.Samples = append(column.Samples, shorten(cell))
			}
			if l.Mapping[i] == "salary" && l.Decimal == "" && strings.ContainsAny(cell, ".,") {
				marks.note(cell)
			}
		}
		return nil
	})
	if err == nil && l.columns == nil {
		return fault.New(fault.Invalid, "The file is empty, or has nothing in its header row")
	}
	l.questions = append(l.questions, marks.questions()...)
	return err
}

// isData leaves out what is above the header, and repeats of it, as when files are pasted together.
func (l *layout) isData(number int, cells []string) bool {
	return (number > l.HeaderRow || (number == l.HeaderRow && l.headless)) && !slices.EqualFunc(cells, l.columns, func(cell string, c Column) bool { return cell == c.Header })
}

func (l *layout) mapColumns(headers []string) error {
	if len(l.Mapping) > len(headers) {
		return fault.New(fault.Invalid, "mapping names %d columns, and the header has %d", len(l.Mapping), len(headers))
	}
	mapping, mapped := make([]string, len(headers)), map[string]bool{}
	copy(mapping, l.Mapping)
	l.headless = slices.ContainsFunc(headers, func(cell string) bool { _, err := subject.Email.Accept(cell); return err == nil })
	for i, header := range headers {
		if l.headless {
			header = fmt.Sprint("#", i+1)
		}
		if l.Mapping == nil {
			mapping[i] = targetByHeader[headerKey(header)]
		}
		if _, known := targets[mapping[i]]; !known && mapping[i] != "" {
			return fault.New(fault.Malformed, "mapping has %.64q; a column can hold %s", mapping[i], strings.Join(Targets(), ", "))
		}
		mapped[mapping[i]], l.columns = true, append(l.columns, Column{Header: strings.Clone(header)})
	}
	if l.Mapping = mapping; !namesSomeone(mapped) {
		l.questions = append(l.questions, Question{Option: "mapping", Why: "No column is headed as the candidate's name"})
	}
	return nil
}

// decimalMarks holds one example of each way in which the salaries use "." and ",".
type decimalMarks struct{ decimal, unsure map[string]string }

func (m *decimalMarks) note(cell string) {
	if m.decimal == nil {
		m.decimal, m.unsure = map[string]string{}, map[string]string{}
	}
	if a, ok := parseAmount(cell, ""); ok {
		m.decimal[a.decimal], m.unsure[a.unsure] = cell, cell
	}
}

func (m *decimalMarks) questions() []Question {
	for _, marks := range [][]string{{",", "."}, {".", ","}} {
		if mark := marks[1]; m.unsure[mark] != "" && m.decimal[mark] != "" {
			why := fmt.Sprintf("In the salary %q, %q could group thousands or, as in %q, mark decimals", m.unsure[mark], mark, m.decimal[mark])
			return []Question{{"decimal", why, marks}}
		}
	}
	return nil
}

func shorten(text string) string { return fmt.Sprintf("%.80s", text) }
