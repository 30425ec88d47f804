package bench

import (
	"encoding/json"
	"fmt"
	"io"
	"net/url"
	"testing"
	"time"
)

// BenchmarkGrowth times first and deep pages among 100,000 candidates and among 1,000,000.
func BenchmarkGrowth(b *testing.B) {
	for _, database := range databases {
		b.Run(database.name, func(b *testing.B) {
			small, large := newCrowded(b, database.make(b), 100_000), newCrowded(b, database.make(b), 1_000_000)
			for role := range small.tokens {
				var worst float64
				var slowest time.Duration
				for sort, reversed := range map[string]string{"": "createdAt", "name": "-name"} {
					for _, deep := range []bool{false, true} {
						times := inTurns(100, large.pager(role, sort, reversed, deep), small.pager(role, sort, reversed, deep))
						worst, slowest = max(worst, ratio(times[0], times[1])), max(slowest, median(times[0]))
					}
				}
				b.ReportMetric(worst, role+"-worst-ratio")
				b.ReportMetric(slowest.Seconds()*1000, role+"-slowest-ms")
			}
			b.ReportMetric(0, "ns/op")
		})
	}
}

// pager returns the request for a first page, or for one that starts 100 records from the end.
func (c *crowded) pager(role, sort, reversed string, deep bool) func() {
	list := func(query url.Values) (page struct {
		Data []struct{ ID string }
		Next string
	}) {
		must(0, json.Unmarshal(c.send(c.tokens[role], "GET", "/api/v1/candidates?"+query.Encode(), nil).Body.Bytes(), &page))
		return page
	}
	query := with(nil, "sort", sort)
	if deep {
		last := list(with(nil, "sort", reversed, "limit", "100")).Data
		where := fmt.Sprintf(`{"id": {"$in": [%q, %q]}}`, last[len(last)-1].ID, last[len(last)-2].ID)
		query.Set("cursor", list(with(query, "where", where, "limit", "1")).Next)
	}
	if found := len(list(query).Data); found != 50 && (role != "interviewer" || found < 19) {
		c.b.Fatalf("%s has %d records on the page %v", role, found, query)
	}
	path := "/api/v1/candidates?" + query.Encode()
	return func() { c.send(c.tokens[role], "GET", path, nil) }
}

// BenchmarkTenants times a recruiter's page in a server process that has one tenant, and in one that has 10,000, each
// of which has made a request. The cold time is that of those first requests.
func BenchmarkTenants(b *testing.B) {
	const tenants = 10_000
	for _, database := range databases {
		b.Run(database.name, func(b *testing.B) {
			alone, among := newCrowded(b, database.make(b), 2000), newCrowded(b, database.make(b), 2000)
			var tokens []string
			for i := range tenants - 1 {
				t := among.newTenant(fmt.Sprint("t", i))
				t.add("Candidate", object{"name": "Ada"})
				tokens = append(tokens, t.admin)
			}
			among.analyze()
			one, many := serve(b, alone.location), serve(b, among.location)
			var cold []time.Duration
			for _, token := range tokens {
				cold = append(cold, timed(func() { fetch(b, many.url+"/api/v1/candidates", token, io.Discard) }))
			}
			page := func(s *server, c *crowded) func() {
				token := c.token("recruiter@example.com")
				return func() { fetch(b, s.url+"/api/v1/candidates", token, io.Discard) }
			}
			times := inTurns(2000, page(many, among), page(one, alone))
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(ratio(times[0], times[1]), "ratio")
			b.ReportMetric(median(cold).Seconds()*1000, "cold-ms")
			b.ReportMetric(many.peakMegabytes(), "peak-MB")
		})
	}
}
