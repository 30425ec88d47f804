package api_test

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/hiregate/hiregate/internal/app"
	"github.com/hiregate/hiregate/internal/store"
	"github.com/hiregate/hiregate/internal/store/storetest"
)

// What a plan must not hold if its cost is to stay the same as a tenant grows, in the words of either database.
var (
	readsAll = regexp.MustCompile(`Seq Scan on (candidates|applications|interview)|hashed SubPlan|SCAN (candidates|rule)|rule\d+ USING .*\(tenant_id=\?\)`)
	sorts    = regexp.MustCompile(`Sort Key|TEMP B-TREE`)
	walks    = regexp.MustCompile(`candidates_by_(age|name)`)
)

func TestPagesUseIndexesForEachDefaultRole(t *testing.T) {
	t.Parallel()
	storetest.Each(t, func(t *testing.T, location string) {
		var query string
		var args []any
		n := openSite(t, location, setup{Config: app.Config{Trace: func(q string, a []any) { query, args = q, a }}}).newTenant(t)
		manager, interviewer, db := n.user("manager", "hiring-manager"), n.user("interviewer", "interviewer"), n.connect()
		defer db.Close() //nolint:errcheck // it only reads
		crowd := storetest.Crowd{TenantID: n.id, Candidates: 16_000, Applicants: 20, ManagerID: manager.id, InterviewerID: interviewer.id, OtherID: n.admin.id}
		check(t, crowd.Insert(t.Context(), db))
		check(t, n.DB.Analyze(t.Context()))
		recruiter := n.user("recruiter", "recruiter", crowd.Departments(3)...)

		lastPlan := func() string {
			explain := map[bool]string{true: "EXPLAIN ", false: "EXPLAIN QUERY PLAN "}[store.IsPostgres(location)]
			return textOf(must(db.QueryContext(t.Context(), explain+query, args...)))
		}
		for role, c := range map[string]*client{"admin": n.admin, "recruiter": recruiter, "manager": manager, "interviewer": interviewer} {
			readsMany := role == "admin" || role == "recruiter"
			for _, sort := range []string{"", "name"} {
				var page *reply
				for _, place := range []string{"first", "later"} {
					parameters := []string{"sort", sort, "limit", "5"}
					if page != nil {
						parameters = append(parameters, "cursor", page.member(200, "next"))
					}
					page = c.get("/candidates", parameters...)
					plan := lastPlan()
					if len(page.records()) != 5 || readsAll.MatchString(plan) || walks.MatchString(plan) != readsMany || sorts.MatchString(plan) == readsMany {
						t.Errorf("%s, %s page by %q:\n%.1500s", role, place, sort, plan)
					}
				}
				c.get(fmt.Sprint("/candidates/", page.column("id")[0])).want(200)
				if plan := lastPlan(); readsAll.MatchString(plan) || strings.Contains(plan, "LIST SUBQUERY") {
					t.Errorf("%s, one record:\n%s", role, plan)
				}
			}
		}
		same(t, list{len(interviewer.pages("/candidates")), len(manager.pages("/candidates"))}, list{20, 20})
	})
}
