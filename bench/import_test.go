package bench

import (
	"bytes"
	"crypto/rand"
	"encoding/csv"
	"fmt"
	"net/url"
	"strings"
	"testing"
	"time"
)

const importRows = 100_000

var syllables = strings.Fields("an be ca do el fa gi ho is ju ka lo mi ne or pa qui ra so tu ul ve wi xa yo zé")

// people makes rows with varied text, so that the search index has as much to do as with real names.
func people() (rows [][]string) {
	word := func(n int) string {
		return syllables[n%26] + syllables[n/26%26] + syllables[n/676%26]
	}
	for i := range importRows {
		first, last := word(i*7919), word(i*104729+i/17576)
		rows = append(rows, []string{
			first + " " + last, fmt.Sprintf("%s.%d@mail.example", strings.ReplaceAll(last, "é", "e"), i), fmt.Sprintf("+44 7700 %06d", i),
			fmt.Sprintf("%d %s Road", i%200, word(i*31)), fmt.Sprint(30000 + i%900*100), "Engineer, " + word(i%50), word(i%3000) + " Ltd",
		})
	}
	return rows
}

// BenchmarkImport times a recruiter's import over HTTP against one prepared INSERT for each of the same rows, in one
// transaction, into the same table of another new database.
func BenchmarkImport(b *testing.B) {
	rows := people()
	var file bytes.Buffer
	must(0, csv.NewWriter(&file).WriteAll(append([][]string{{"name", "email", "phone", "address", "salary", "title", "company"}}, rows...)))
	for _, database := range databases {
		b.Run(database.name, func(b *testing.B) {
			bare := insertBare(b, startServer(b, database.make(b)).location, rows)

			s := startServer(b, database.make(b))
			department := s.create("/departments", `{"name": "D"}`)
			s.create("/users", `{"name": "R", "email": "r@example.com", "roles": ["recruiter"], "departmentIds": [%q]}`, department)
			s.actAs("r@example.com")
			ours := timed(func() {
				s.call("POST", "/imports/candidates?departmentId="+department, file.Bytes(), fmt.Sprintf(`"created":%d,`, importRows))
			})
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(ours.Seconds(), "import-s")
			b.ReportMetric(bare.Seconds(), "bare-s")
			b.ReportMetric(ours.Seconds()/bare.Seconds(), "ratio")
			b.ReportMetric(s.peakMegabytes(), "peak-MB")

			// Two Latin letters have no entry in the index, so that search reads every row.
			search := func(q string) float64 {
				return 1000 * timed(func() { s.call("GET", "/candidates?count=true&q="+url.QueryEscape(q), nil, "total") }).Seconds()
			}
			b.ReportMetric(search("zz"), "scan-ms")
			b.ReportMetric(search(rows[importRows/2][0]), "search-ms")
		})
	}
}

func timed(work func()) time.Duration {
	start := time.Now()
	work()
	return time.Since(start)
}

func insertBare(b *testing.B, location string, rows [][]string) time.Duration {
	db, ctx := connect(b, location), b.Context()
	var tenant string
	must(0, db.QueryRowContext(ctx, "SELECT id FROM tenants").Scan(&tenant))
	return timed(func() {
		tx := must(db.BeginTx(ctx, nil))
		insert := must(tx.PrepareContext(ctx, `INSERT INTO candidates
			(id, tenant_id, created_at, updated_at, name, name_key, email, phone, address, salary, title, company, status, tags)
			VALUES ($1, $2, $3, $3, $4, $4, $5, $6, $7, $8, $9, $10, 'active', '[]')`))
		for _, r := range rows {
			must(insert.ExecContext(ctx, rand.Text()[:20], tenant, time.Now().UnixMilli(), r[0], r[1], r[2], r[3], r[4], r[5], r[6]))
		}
		must(0, tx.Commit())
	})
}
