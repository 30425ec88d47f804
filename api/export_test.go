package api_test

import (
	"encoding/csv"
	"fmt"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
)

func (c *client) exports(format string, query ...string) (records []object) {
	c.t.Helper()
	file := c.get("/exports/candidates", append(query, "format", format, "sort", "name")...).want(200)
	var rows [][]string
	if format == "csv" {
		rows = must(csv.NewReader(strings.NewReader(strings.TrimPrefix(file.Body.String(), "\ufeff"))).ReadAll())
	} else {
		book := must(excelize.OpenReader(file.Body))
		rows = must(book.GetRows("Sheet1"))
		for column := range rows[0] {
			same(c.t, must(book.GetCellFormula("Sheet1", must(excelize.CoordinatesToCellName(column+1, 2)))), "")
		}
	}
	for _, row := range rows[1:] {
		record := object{}
		for i, header := range rows[0] {
			record[header] = append(row, make([]string, len(rows[0]))...)[i]
		}
		records = append(records, record)
	}
	return records
}

func TestAnExportReachesOnlyWhatTheCallerMayExport(t *testing.T) {
	inOffice(t, func(t *testing.T, o *office) {
		partial := o.withOwnRole(`{"action": ["read", "export"], "subject": "Candidate"},
			{"action": "export", "subject": "Candidate", "fields": ["address"], "inverted": true},
			{"action": "read", "subject": "Candidate", "fields": ["salary"], "conditions": {"name": "Ada"}, "inverted": true}`)
		for _, format := range []string{"csv", "xlsx"} {
			same(t, column(o.both.exports(format), "name"), list{"Cy"})
			same(t, column(o.recruiter.exports(format, "q", "bob"), "salary"), list{"222222"})
			rows := partial.exports(format, "where", `{"name": {"$in": ["Ada", "Bob"]}}`)
			same(t, list{column(rows, "salary"), column(rows, "hiddenFields"), column(rows, "address")}, list{list{"", "222222"}, list{"salary", ""}, list{nil, nil}})
		}
		o.interviewer.get("/exports/candidates").want(403)
		o.admin.get("/exports/candidates", "format", "pdf").want(400)
		o.admin.get("/exports/candidates", "where", "{").want(400)
	})
}

func TestNoExportedCellIsAFormulaAndAnExportImportsAgain(t *testing.T) {
	onBoth(t, func(t *testing.T, n *tenant) {
		tricky := object{"name": `=HYPERLINK("x")`, "phone": "+34 600", "title": "@SUM(1)", "company": "-1+1;=2", "address": "＝1\nTwo", "tags": list{"=a", "b"}}
		n.add("Candidate", tricky)
		row := n.admin.exports("csv")[0]
		for field := range tricky {
			same(t, list{field, row[field].(string)[:1]}, list{field, "'"})
		}
		same(t, row["company"], "'-1+1;'=2")
		same(t, n.admin.exports("xlsx")[0]["name"], tricky["name"])
		for _, format := range []string{"csv", "xlsx"} {
			again := n.admin.preview(n.admin.get("/exports/candidates", "format", format).Body.String())
			same(t, list{like(objects(again["rows"]), []object{tricky}), again["warnings"]}, list{list{tricky}, list{}})
		}

		var file strings.Builder
		for i := range 1100 {
			fmt.Fprintf(&file, "\nPerson %d", i)
		}
		n.admin.imports("name" + file.String()).want(200)
		same(t, len(n.admin.exports("csv")), 1101)
	})
}
