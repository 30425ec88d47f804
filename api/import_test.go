package api_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

func (c *client) imports(file string, query ...string) *reply {
	c.t.Helper()
	return c.post("/imports/candidates?"+strings.Join(query, "&"), file)
}

func (c *client) preview(file string, query ...string) object {
	c.t.Helper()
	return c.imports(file, append(query, "dryRun=true")...).want(200).object()
}

func sample(name string) string { return string(must(os.ReadFile("testdata/imports/" + name))) }

// like keeps, of each record, the fields that its expectation has.
func like(records, expected []object) (kept []object) {
	for i, record := range records {
		kept = append(kept, object{})
		for field := range expected[min(i, len(expected)-1)] {
			kept[i][field] = record[field]
		}
	}
	return kept
}

func workbook(sheets map[string][]list) string {
	book := excelize.NewFile()
	for name, rows := range sheets {
		must(book.NewSheet(name))
		for i, row := range rows {
			must(0, book.SetSheetRow(name, fmt.Sprint("A", i+1), &row))
		}
	}
	return must(book.WriteToBuffer()).String()
}

func TestFilesAsPeopleSaveThemGiveTheSameCandidates(t *testing.T) {
	var expected map[string][]object
	check(t, json.Unmarshal([]byte(sample("expected.json")), &expected))
	clean, files := sample("clean.csv"), map[string]string{}
	for name := range expected {
		files[name] = sample(name)
	}
	tabbed := strings.NewReplacer(`"`, "", ", Jr", ", Jr", ",", "\t").Replace(clean)
	for name, file := range map[string]string{
		"UTF-16 with tabs":      must(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(tabbed)),
		"UTF-16 without a mark": must(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM).NewEncoder().String(clean)),
		"Windows-1252":          must(charmap.Windows1252.NewEncoder().String(clean)),
		"old Mac line ends":     strings.ReplaceAll(clean, "\n", "\r"),
		"a sep line":            "sep=|\n" + strings.ReplaceAll(tabbed, "\t", "|"),
		"a repeated header":     strings.Replace(clean, "\nSø", "\n\nname,email,phone,salary\nSø", 1),
		"a row of sums":         clean + "Total,,,113500\n",
		"decomposed accents":    strings.ReplaceAll(clean, "é", "e\u0301"),
		"xlsx": workbook(map[string][]list{"People": {
			{"Spring intake"}, {}, {"firstName", "lastName", "email1", "phoneCell", "Desired Pay"},
			{"José", "Álvarez", "jose@example.org", "+34 600 000 001", 52000},
			{"Maeve", "O'Brien, Jr.", "maeve@example.org", "0044 20 7946 0002", "$61.5k"}, {"Søren", "Kjær"},
		}}),
	} {
		files[name], expected[name] = file, expected["clean.csv"]
	}
	files["a picture"], expected["a picture"] = withPart(files["xlsx"], "xl/media/image1.bmp", 3, "BM", "\x00", ""), expected["clean.csv"]
	onBoth(t, func(t *testing.T, first *tenant) {
		for name, file := range files {
			n := first.newTenant(t)
			preview := n.admin.preview(file)
			same(t, list{name, like(objects(preview["rows"]), expected[name]), preview["warnings"], n.admin.names()}, list{name, expected[name], list{}, list{}})
			report := n.admin.imports(file).want(200).object()
			same(t, list{report["created"], report["skipped"], report["rows"]}, list{len(expected[name]), preview["skipped"], nil})
			var stored []object
			for _, want := range expected[name] {
				stored = append(stored, n.admin.get("/candidates", "q", want["name"].(string)).records()...)
			}
			same(t, list{name, like(stored, expected[name])}, list{name, expected[name]})
		}
		same(t, first.admin.preview(files["network-export.csv"])["skipped"], list{object{"row": 6, "reason": "The row has no name"}})
	})
}

func TestLocalSpellingsOfSalaries(t *testing.T) {
	onBoth(t, func(t *testing.T, n *tenant) {
		for spelling, want := range map[string]any{
			"52000": 52000, "52,000": 52000, "52.000": 52000, "52 000,00 €": 52000, "CHF 52'000.-": 52000, "$52,000.00": 52000,
			"52k": 52000, "5.2E+4": 52000, "５２，０００": 52000, "5,20,000": 520000, "650万円": 6500000, "1億2,000万": 120000000,
			"52000 p.a.": 52000, "50-60k": nil, "50000 60000": nil, "-5": nil, "(52,000)": nil, "1,2,3": nil, "lots": nil, "1e99": nil,
		} {
			report := n.admin.preview("name;salary\nAda;" + spelling)
			same(t, list{spelling, objects(report["rows"])[0]["salary"], report["warningCount"] == 1.0}, list{spelling, want, want == nil})
		}
		row := objects(n.admin.preview("姓,名,年収（万円）\n山田,花子,650")["rows"])[0]
		same(t, list{row["name"], row["salary"], row["currency"]}, list{"山田 花子", 6500000, "JPY"})
	})
}

func TestAnAmbiguousFileSaysWhyAndOffersTheChoice(t *testing.T) {
	people := []list{{"Name"}, {"Ada"}}
	onBoth(t, func(t *testing.T, n *tenant) {
		for option, c := range map[string]struct{ file, answer, name string }{
			"encoding": {must(charmap.Windows1251.NewEncoder().String("name\nИван Петров\n")), "windows-1251", "Иван Петров"},
			"decimal":  {"name;salary\nBob;52.000\nCy;61500.50\n", ".", "Bob"},
			"mapping":  {"Wer,Wo\nDee,Bonn\n", "name,address", "Dee"},
			"sheet":    {workbook(map[string][]list{"Spring": people, "Autumn": people}), "Autumn", "Ada"},
		} {
			same(t, column(objects(n.admin.preview(c.file)["questions"]), "option"), list{option})
			n.admin.imports(c.file).want(422, "set "+option)
			same(t, n.admin.names("q", c.name), list{})
			n.admin.imports(c.file, option+"="+c.answer).want(200)
			same(t, n.admin.names("q", c.name), list{c.name})
		}
	})
}

func TestAValueThatCannotBeReadIsLeftEmptyWithAWarning(t *testing.T) {
	onBoth(t, func(t *testing.T, n *tenant) {
		report := n.admin.imports("Name,E-Mail,Address,Status\n\nAda,nope,\"One\nTwo\",Hired\nBob \"B\" Lee,,x\x00y,gone,extra\n").want(200).object()
		warnings := objects(report["warnings"])
		same(t, list{column(warnings, "row"), column(warnings, "column")}, list{list{3, 4, 4, 4}, list{"E-Mail", "", "Address", "Status"}})
		stored := n.admin.get("/candidates", "sort", "name")
		same(t, list{stored.column("name"), stored.column("email"), stored.column("status")}, list{list{"Ada", `Bob "B" Lee`}, list{nil, nil}, list{"hired", "active"}})
	})
}

func TestEveryRowPassesTheImportersRules(t *testing.T) {
	inOffice(t, func(t *testing.T, o *office) {
		o.set("Candidate", o.bob, object{"status": "hired"})
		const file = "name,email,phone\nAda L,ADA@mail.example,\nBob B,bob@mail.example,2\nCy C,cy@mail.example,3\n" +
			"Me,recruiter@example.com,4\nEve,eve@mail.example,5\nEve E,eve@mail.example,\n"
		inEngineering := "departmentId=" + o.engineering
		for _, report := range []object{o.recruiter.preview(file, inEngineering), o.recruiter.imports(file, inEngineering).want(200).object()} {
			same(t, list{report["created"], report["updated"], report["skipped"]}, list{2, 2, list{
				object{"row": 3, "reason": "Only an admin can change a hired candidate"}, object{"row": 5, "reason": "Nobody works on their own hiring record"},
			}})
		}
		all := o.admin.get("/candidates", "sort", "name")
		same(t, all.column("name"), list{"Ada L", "Bob", "Cy", "Cy C", "Dee", "Eve E"})
		same(t, list{all.column("salary")[0], all.column("phone")[5]}, list{111111, "5"})

		o.recruiter.imports("name\nZed\n", "departmentId="+o.design).want(403)
		o.recruiter.imports("name\nZed\n", "departmentId=nowhere").want(422)
		o.interviewer.imports("name\nZed\n").want(403)
	})
}

func TestDepartmentsJobsAndNotesComeInByName(t *testing.T) {
	whileHiring(t, func(t *testing.T, h *hire) {
		const file = "First Name,Last Name,Email,Job,Department,Notes\nEve,Lee,eve@mail.example,engineer,Platform,Met at a fair\nFay,Wu,fay@mail.example,Astronaut,Platform,\n"
		for range 2 {
			same(t, column(objects(h.recruiter.imports(file).want(200).object()["warnings"]), "column"), list{"Job"})
		}
		eve := h.recruiter.get("/candidates", "q", "eve", "include", "applications.history,notes").want(200, `"history":[{`).records()[0]
		same(t, list{eve["departmentId"], column(objects(eve["applications"]), "stage"), column(objects(eve["notes"]), "authorId")},
			list{h.platform, list{"Applied"}, list{h.recruiter.id}})
	})
}

func TestAFailedImportStoresNothing(t *testing.T) {
	onBoth(t, func(t *testing.T, n *tenant) {
		rows := "name,title\n" + strings.Repeat("Ada,x\n", 1200)
		n.admin.imports(rows+"\"Bob,x\nCy,x\n").want(422, "Row 1202", "quote")
		n.admin.imports("name\n"+strings.Repeat("A\n", 200_001)).want(413, "200000 rows")
		n.admin.imports(strings.Repeat("x", 50<<20+1)).want(413, "50 MiB")
		n.admin.imports("name"+strings.Repeat(",x", 1000), "separator=,").want(413, "columns")
		for file, cause := range map[string]string{"": "empty", "%PDF-1.7": "PDF", "PK\x03\x04broken": "workbook", "\xd0\xcf\x11\xe0": "Excel"} {
			n.admin.imports(file).want(422, cause)
		}
		for _, option := range []string{"encoding=klingon", "separator=ab", "separator=%22", "decimal=x", "mapping=shoe", "headerRow=0"} {
			n.admin.imports(rows, option).want(400)
		}
		same(t, n.admin.names(), list{})

		lines := bytes.Split(bytes.TrimSpace(n.admin.with("Accept", "application/x-ndjson").imports(rows).want(200, `"created":1200`).Body.Bytes()), []byte("\n"))
		same(t, list{len(lines), string(lines[1])}, list{4, `{"progress":{"done":500,"total":1200}}`})
	})
}

func TestNothingIsMisreadSilently(t *testing.T) {
	book := excelize.NewFile()
	must(0, book.SetSheetRow("Sheet1", "A1", &list{"Name", "Phone", "Salary"}))
	must(0, book.SetSheetRow("Sheet1", "A2", &list{"Ada", 819012345678, 52499}))
	must(0, book.SetCellStyle("Sheet1", "B2", "B2", must(book.NewStyle(&excelize.Style{Font: &excelize.Font{Bold: true}}))))
	must(0, book.SetCellStyle("Sheet1", "C2", "C2", must(book.NewStyle(&excelize.Style{CustomNumFmt: new(`#,##0,"K"`)}))))
	onBoth(t, func(t *testing.T, n *tenant) {
		for file, want := range map[string]object{
			must(book.WriteToBuffer()).String():   {"phone": "819012345678", "salary": 52499},
			"Name,Surname\nAda,Lovelace":          {"name": "Ada Lovelace"},
			"Name,Surname\nAda Lovelace,Lovelace": {"name": "Ada Lovelace"},
			"Vorname;Name\nAda;Lovelace":          {"name": "Ada Lovelace"},
			"Name,Salary ($000)\nAda,52":          {"salary": 52000},
			"氏名,年収（単位：百万円）\n花子,6":                 {"salary": 6000000},
			"Name,Salary (monthly)\nAda,4000":     {"salary": 4000, "warnings": 1},
			"Name,Phone\nAda,8.19012E+11":         {"phone": nil, "warnings": 1},
		} {
			report := n.admin.preview(file)
			row := objects(report["rows"])[0]
			row["warnings"] = report["warningCount"]
			same(t, like([]object{row}, []object{want}), list{want})
		}
		n.admin.imports("Name,Title,Address\nAda,5\" disk,\"Main St\nLondon\"\n").want(422, "quote")
		n.admin.imports("Ada Lovelace,ada@mail.example,5000000円\nBob,bob@mail.example,\n", "mapping=name,email,salary").want(200, `"created":2`)
		n.admin.imports("First name,Last name,Email,Salary\nAda,,ada@mail.example,$52k\n").want(200, `"updated":1`, "in dollars")
		n.admin.get("/candidates", "q", "ada").want(200, "Ada Lovelace", "5000000")
	})
}
