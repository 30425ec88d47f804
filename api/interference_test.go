package api_test

import (
	"regexp"
	"strings"
	"testing"
)

var updatedAt = regexp.MustCompile(`"updatedAt":"[^"]*"`)

// transcript is every reply that a caller gets to a fixed set of requests, none of which can succeed in writing.
func transcript(o *office, c *client, ghost string) (lines []string) {
	note := func(r *reply) *reply {
		lines = append(lines, r.request+"\n"+encode(r.Code)+encode(r.headers())+updatedAt.ReplaceAllString(r.Body.String(), ""))
		return r
	}
	paged := func(path string, query ...string) {
		query = append(query, "limit", "1", "count", "true")
		for r := note(c.get(path, query...)); r.Code == 200 && r.object()["next"] != nil; {
			r = note(c.get(path, append(query, "cursor", r.object()["next"].(string))...))
		}
	}
	for _, sort := range []string{"", "name", "salary", "-salary,name", "email", "-address", "phone"} {
		paged("/candidates", "sort", sort, "include", "interviews.candidate,department,owner")
	}
	for _, test := range []string{`"salary": {"$gt": 200000}`, `"salary": null`, `"salary": {"$nin": [111111]}`, `"email": "ada@mail.example"`, `"name": "Ghost"`} {
		paged("/candidates", "where", "{"+test+"}")
		paged("/candidates", "where", `{"$nor": [{`+test+`}]}`)
		paged("/interviews", "where", `{"candidate.`+test[1:]+"}", "include", "candidate")
	}
	paged("/candidates", "where", `{"interviews": {"$elemMatch": {"title": "Secret"}}}`)
	paged("/candidates", "where", `{"owner.roles": "member"}`)
	paged("/users", "where", `{"roles": "accountant"}`)
	paged("/users", "where", `{"departmentIds": {"$nin": ["`+o.platform+`"]}}`, "sort", "createdAt")
	for _, q := range []string{"ada@", "changed", "555", "ghost", "bob"} {
		paged("/candidates", "q", q)
	}
	for _, id := range []string{o.ada, o.bob, o.dee, ghost} {
		note(c.get("/candidates/"+id, "include", "interviews"))
		note(c.patch("/candidates/"+id, object{"salary": 111111}))
		note(c.patch("/candidates/"+id, object{"salary": "wrong"}))
		note(c.with("If-Match", `"stale"`).delete("/candidates/" + id))
		note(c.post("/interviews", object{"candidateId": id, "title": "Call", "startsAt": someTime}))
		for _, action := range actions {
			note(c.post("/check", object{"checks": list{object{"action": action, "subject": "Candidate", "id": id, "field": "salary"}}}))
		}
	}
	note(c.get("/me"))
	note(c.get("/me/rules"))
	return lines
}

func TestChangingWhatACallerCannotReadChangesNoReply(t *testing.T) {
	inOffice(t, func(t *testing.T, o *office) {
		ghost := "ghost" + o.id
		o.set("Candidate", o.ada, object{"ownerId": o.auditor.id})
		callers := []*client{o.interviewer, o.both, o.interviewer.overGraphQL(), o.both.overGraphQL()}
		var before [][]string
		for _, c := range callers {
			before = append(before, transcript(o, c, ghost))
		}
		adminBefore := o.admin.names()

		o.set("Candidate", o.ada, object{"salary": 999999, "email": "changed@mail.example", "address": nil, "phone": "555"})
		o.set("Candidate", o.bob, object{"name": "Aaron", "status": "hired", "salary": nil})
		o.admin.delete("/candidates/" + o.dee).want(204)
		o.add("Candidate", object{"id": ghost, "name": "Ghost", "salary": 500000, "departmentId": o.engineering})
		o.add("Interview", object{"candidateId": o.ada, "title": "Secret", "startsAt": someTime})
		o.set("User", o.auditor.id, object{"roles": list{"member"}, "departmentIds": list{o.platform}, "attributes": object{"a": true}})

		if encode(o.admin.names()) == encode(adminBefore) {
			t.Fatal("nothing was changed")
		}
		for i, c := range callers {
			after := transcript(o, c, ghost)
			for line := range min(len(after), len(before[i])) {
				if after[line] != before[i][line] {
					t.Fatalf("a reply changed from\n%s\nto\n%s", before[i][line], after[line])
				}
			}
			same(t, len(after), len(before[i]))
			if all := strings.Join(after, ""); !strings.Contains(all, "cursor=") || !strings.Contains(all, `"name":"Ada"`) {
				t.Fatal("the transcript holds no records or no second pages")
			}
		}
	})
}
