package transfer

import (
	"cmp"
	"maps"
	"slices"
)

// listed is how many rows, skips and warnings a report spells out.
const listed = 1000

// Report is what an import did or, in a dry run, would do.
type Report struct {
	Created      int        `json:"created"`
	Updated      int        `json:"updated"`
	Skipped      []Skip     `json:"skipped"`
	Warnings     []Warning  `json:"warnings"`
	SkippedCount int        `json:"skippedCount" jsonschema:"The lists hold the first 1,000"`
	WarningCount int        `json:"warningCount"`
	Options      Options    `json:"options" jsonschema:"How the file was read"`
	Columns      []Column   `json:"columns"`
	Questions    []Question `json:"questions" jsonschema:"Each must be answered before the file can be imported"`
	Rows         []values   `json:"rows,omitzero" jsonschema:"In a dry run, the first 1,000 candidates as they were read, with _row and _action"`
}

// Skip is a row that was not imported.
type Skip struct {
	Row    int    `json:"row"`
	Reason string `json:"reason"`
}

// Warning is a value that was not imported as it stood.
type Warning struct {
	Row    int    `json:"row"`
	Column string `json:"column" jsonschema:"Its header; empty if the warning is about the whole row"`
	Detail string `json:"detail"`
}

func (r *run) skip(row int, reason string) {
	if r.report.SkippedCount++; len(r.report.Skipped) < listed {
		r.report.Skipped = append(r.report.Skipped, Skip{row, reason})
	}
}

func (r *run) warn(row, column int, detail string) {
	if r.report.WarningCount++; len(r.report.Warnings) < listed {
		warning := Warning{Row: row, Detail: detail}
		if column >= 0 {
			warning.Column = r.columns[column].Header
		}
		r.report.Warnings = append(r.report.Warnings, warning)
	}
}

// count notes a row that was imported.
func (r *run) count(e *entry, updated bool) {
	action := "create"
	if updated {
		action = "update"
		r.report.Updated++
	} else {
		r.report.Created++
	}
	if !r.DryRun || len(r.report.Rows) >= listed {
		return
	}
	shown := values{"_row": e.row, "_action": action}
	for target := range targets {
		if f := candidateFields[target]; f != nil {
			shown[target] = nil
		} else if text := e.texts[target]; text != "" {
			shown[target] = text
		}
	}
	maps.Copy(shown, e.values)
	r.report.Rows = append(r.report.Rows, shown)
}

func (report *Report) sort() {
	slices.SortStableFunc(report.Skipped, func(a, b Skip) int { return cmp.Compare(a.Row, b.Row) })
	slices.SortStableFunc(report.Warnings, func(a, b Warning) int { return cmp.Compare(a.Row, b.Row) })
	slices.SortStableFunc(report.Rows, func(a, b values) int { return cmp.Compare(a["_row"].(int), b["_row"].(int)) })
}
