package api_test

import (
	"maps"
	"slices"
	"testing"
)

// office is a tenant on the default rules, with one user of each kind.
type office struct {
	*tenant
	engineering, platform, design         string
	recruiter, interviewer, both, auditor *client
	ada, bob, cy, dee                     string // candidates: in Engineering, Platform, Design and no department
	adaInterview, cyInterview             string
}

const someTime = "2027-03-01T09:30:00Z"

func furnish(n *tenant) *office {
	o := &office{tenant: n}
	o.engineering, o.design = n.add("Department", object{"name": "Engineering"}), n.add("Department", object{"name": "Design"})
	o.platform = n.add("Department", object{"name": "Platform", "parentId": o.engineering})
	o.recruiter, o.interviewer = n.user("recruiter", "recruiter", o.engineering), n.user("interviewer", "interviewer")
	o.both, o.auditor = n.user("both", "recruiter,interviewer", o.design), n.user("accountant", "accountant")
	candidate := func(name string, salary int, department any) string {
		return n.add("Candidate", object{
			"name": name, "salary": salary, "departmentId": department, "address": name + " Street", "email": name + "@mail.example",
		})
	}
	o.ada, o.bob = candidate("Ada", 111111, o.engineering), candidate("Bob", 222222, o.platform)
	o.cy, o.dee = candidate("Cy", 333333, o.design), candidate("Dee", 444444, nil)
	interview := func(candidate string, panel ...string) string {
		return n.add("Interview", object{"candidateId": candidate, "title": "Call", "startsAt": someTime, "interviewerIds": panel})
	}
	o.adaInterview, o.cyInterview = interview(o.ada, o.interviewer.id, o.both.id), interview(o.cy, o.interviewer.id)
	return o
}

func inOffice(t *testing.T, test func(*testing.T, *office)) {
	t.Helper()
	onBoth(t, func(t *testing.T, n *tenant) { test(t, furnish(n)) })
}

func TestEachRoleSeesItsOwnPart(t *testing.T) {
	inOffice(t, func(t *testing.T, o *office) {
		same(t, o.admin.names(), list{"Ada", "Bob", "Cy", "Dee"})
		same(t, o.recruiter.names(), list{"Ada", "Bob"})
		same(t, o.interviewer.names(), list{"Ada", "Cy"})
		o.interviewer.get("/candidates", "include", "interviews.candidate").lacks("salary", "111111", "Street", "@mail")
		o.auditor.get("/candidates").want(403)

		union := o.both.get("/candidates", "sort", "name")
		same(t, union.column("name"), list{"Ada", "Cy"})
		same(t, union.column("salary"), list{nil, 333333})
		o.both.patch("/candidates/"+o.cy, object{"salary": 1}).want(200)
		o.both.patch("/candidates/"+o.ada, object{"salary": 1}).want(403)
	})
}

func TestAnotherTenantsAdminReachesNothing(t *testing.T) {
	inOffice(t, func(t *testing.T, o *office) {
		other := o.newTenant(t).admin
		same(t, other.names(), list{})
		same(t, other.get("/users", "count", "true").object()["total"], 1)
		other.get("/candidates/" + o.ada).want(404)
		other.patch("/candidates/"+o.ada, object{"name": "X"}).want(404)
		other.delete("/candidates/" + o.ada).want(404)
		other.post("/interviews", object{"candidateId": o.ada, "title": "X", "startsAt": someTime}).want(422, "candidateId")
		same(t, other.ask(object{"action": "read", "subject": "Candidate", "id": o.ada}), list{object{"allowed": false}})
		same(t, o.admin.names(), list{"Ada", "Bob", "Cy", "Dee"})
	})
}

// Adding a field fails this test until someone has decided, in rules.json, which roles see it.
func TestTheFieldsThatEachDefaultRoleSees(t *testing.T) {
	var (
		candidate = list{"company", "createdAt", "currency", "departmentId", "erasedAt", "name", "ownerId", "source", "status", "tags", "title", "updatedAt", "url"}
		personal  = slices.Concat(candidate, list{"address", "email", "phone", "salary"})
		interview = list{"applicationId", "candidateId", "createdAt", "endsAt", "interviewerIds", "location", "startsAt", "timeZone", "title", "updatedAt"}
		colleague = list{"active", "email", "name"}
		account   = slices.Concat(colleague, list{"attributes", "createdAt", "departmentIds", "roles", "updatedAt"})
		settings  = list{"codeLifetime", "createdAt", "name", "origins", "requireCosigned", "rpId", "rpName", "sessionLifetime", "slug", "tokenLifetime", "updatedAt", "witnessQuorum"}
		unit      = list{"createdAt", "name", "parentId", "updatedAt"}
	)
	inOffice(t, func(t *testing.T, o *office) {
		someone := o.user("someone", "")
		paths := []string{"/candidates/" + o.ada, "/interviews/" + o.adaInterview, "/users/" + someone.id, "/me", "/departments/" + o.design, "/tenant"}
		for who, wanted := range map[*client][]list{
			o.admin:                    {personal, interview, account, account, unit, settings},
			o.recruiter:                {personal, interview, colleague, account, unit, {"name", "slug"}},
			o.interviewer:              {candidate, interview, colleague, account, unit, {"name", "slug"}},
			o.auditor:                  {nil, nil, colleague, account, unit, {"name", "slug"}},
			o.user("member", "member"): {nil, nil, colleague, account, unit, {"name", "slug"}},
			someone:                    {nil, nil, nil, nil, nil, nil},
		} {
			for i, path := range paths {
				same(t, list{path, fieldsOf(who.get(path))}, list{path, sorted(wanted[i])})
			}
		}
	})
}

func fieldsOf(r *reply) (fields []string) {
	if r.Code == 403 || r.Code == 404 {
		return nil
	}
	for _, field := range slices.Sorted(maps.Keys(r.want(200).object())) {
		if field != "id" && field[0] != '_' {
			fields = append(fields, field)
		}
	}
	return fields
}

func sorted(values list) (texts []string) {
	for _, value := range values {
		texts = append(texts, value.(string))
	}
	slices.Sort(texts)
	return texts
}

func TestNobodyWorksOnTheirOwnHiringRecord(t *testing.T) {
	inOffice(t, func(t *testing.T, o *office) {
		o.set("Candidate", o.ada, object{"email": "Admin@Example.com"})
		same(t, o.admin.names(), list{"Bob", "Cy", "Dee"})
		o.admin.get("/interviews/" + o.adaInterview).want(404)
		o.admin.patch("/candidates/"+o.bob, object{"email": "admin@example.com"}).want(403, "Nobody works on their own hiring record")
	})
}
