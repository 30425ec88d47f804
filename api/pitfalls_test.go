package api_test

import (
	"testing"
	"time"

	"github.com/hiregate/hiregate/api"
)

// Each case is a kind of fault that users of other authorization systems have reported.
func TestListsAgreeWithChecksWhereOtherSystemsDidNot(t *testing.T) {
	const all = `{"action": "read", "subject": "Candidate"},`
	allow := func(c string) string { return `{"action": "read", "subject": "Candidate", "conditions": ` + c + `}` }
	deny := func(c string) string {
		return `{"action": "read", "subject": "Candidate", "inverted": true, "conditions": ` + c + `}`
	}
	cases := map[string]struct {
		rules string
		want  list // nil for a 403
	}{
		"an allow after a deny wins":       {deny(`{"salary": {"$gt": 0}}`) + "," + allow(`{"name": "Rich"}`), list{"Rich"}},
		"only denials":                     {deny(`{"name": "Rich"}`), nil},
		"a deny does not catch null":       {all + deny(`{"salary": {"$gt": 100}}`), list{"Blank", "Poor"}},
		"a negated missing relation":       {allow(`{"$nor": [{"department.name": "finance"}]}`), list{"Blank", "Poor"}},
		"$ne across a missing relation":    {allow(`{"department.name": {"$ne": "finance"}}`), list{"Poor"}},
		"case matters":                     {allow(`{"department.name": "Finance"}`), list{}},
		"an empty $nin":                    {allow(`{"name": {"$nin": []}}`), list{"Blank", "Poor", "Rich"}},
		"an empty $in":                     {allow(`{"name": {"$in": []}}`), list{}},
		"no value does not match null":     {allow(`{"source": "${user.attributes.source}"}`), list{}},
		"no value in a deny denies it all": {all + deny(`{"source": "${user.attributes.source}"}`), list{}},
	}
	onBoth(t, func(t *testing.T, n *tenant) {
		ids := map[string]string{
			"Blank": n.add("Candidate", object{"name": "Blank"}),
			"Poor":  n.add("Candidate", object{"name": "Poor", "salary": 50, "departmentId": n.add("Department", object{"name": "Sales"})}),
			"Rich":  n.add("Candidate", object{"name": "Rich", "salary": 500, "departmentId": n.add("Department", object{"name": "finance"})}),
		}
		for name, c := range cases {
			reader, checked := n.withRules(c.rules), list{}
			for _, candidate := range []string{"Blank", "Poor", "Rich"} {
				if reader.ask(object{"action": "read", "subject": "Candidate", "id": ids[candidate]})[0]["allowed"] == true {
					checked = append(checked, candidate)
				}
			}
			if same(t, list{name, checked}, list{name, append(list{}, c.want...)}); c.want == nil {
				reader.get("/candidates").want(403)
			} else {
				same(t, list{name, reader.names()}, list{name, c.want})
			}
		}
	})
}

func TestAnIncludedRecordIsMaskedAsIfFetchedDirectly(t *testing.T) {
	inOffice(t, func(t *testing.T, o *office) {
		interview := o.both.get("/interviews/"+o.adaInterview, "include", "candidate.interviews.candidate").object()
		deep := objects(dig(interview, "candidate")["interviews"])[0]["candidate"]
		same(t, deep, o.both.get("/candidates/"+o.ada).lacks("salary").object())
	})
}

func TestAFilterAcrossARelationTellsNothingOfAHiddenValue(t *testing.T) {
	inOffice(t, func(t *testing.T, o *office) {
		o.interviewer.get("/interviews", "where", `{"candidate.salary": {"$gt": 0}}`).want(403)
		same(t, o.both.get("/interviews", "where", `{"candidate.salary": {"$gt": 0}}`).column("id"), list{o.cyInterview})
	})
}

func TestCountsAndToManyIncludesHoldReadableRowsOnly(t *testing.T) {
	inOffice(t, func(t *testing.T, o *office) {
		o.add("Interview", object{"candidateId": o.ada, "title": "Secret", "startsAt": someTime})
		page := o.interviewer.get("/candidates", "count", "true", "include", "interviews").lacks("Secret")
		same(t, page.object()["total"], 2)
		same(t, o.interviewer.names("where", `{"interviews": {"$elemMatch": {"title": "Secret"}}}`), list{})
	})
}

func TestARefusalComesBeforeADuplicate(t *testing.T) {
	onBoth(t, func(_ *testing.T, n *tenant) {
		clerk := n.withRules(`{"action": "create", "subject": "User", "fields": ["name", "email"], "conditions": {"name": "Allowed"}}`)
		clerk.post("/users", object{"name": "Other", "email": "admin@example.com"}).want(403).lacks("already")
		clerk.post("/users", object{"name": "Allowed", "email": "ADMIN@example.com"}).want(409).lacks(n.admin.id)
	})
}

func TestAListThatRunsOutOfTimeIsAnError(t *testing.T) {
	inOffice(t, func(t *testing.T, o *office) {
		hurried := openSite(t, o.location, setup{Options: api.Options{Timeout: time.Nanosecond}})
		o.admin.via(hurried).get("/candidates").want(503, "ran out of time").lacks("data")
	})
}
