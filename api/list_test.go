package api_test

import (
	"fmt"
	"testing"
)

func TestNamesSortWithoutRegardToCaseOrAccents(t *testing.T) {
	onBoth(t, func(t *testing.T, n *tenant) {
		for _, name := range []string{"zed", "Émile", "山田", "adam", "Eve", "Øystein", "Bo", "a b"} {
			n.add("Candidate", object{"name": name})
		}
		same(t, column(n.admin.pages("/candidates", "sort", "name", "limit", "3"), "name"),
			list{"a b", "adam", "Bo", "Émile", "Eve", "Øystein", "zed", "山田"})
	})
}

func TestSearch(t *testing.T) {
	inOffice(t, func(t *testing.T, o *office) {
		for _, name := range []string{"José Núñez", "Jose Smith", "100% Real_Name", "山田 太郎", `Back\slash`} {
			o.add("Candidate", object{"name": name})
		}
		for q, want := range map[string]list{
			"jose": {"José Núñez", "Jose Smith"}, "JOSÉ": {"José Núñez", "Jose Smith"}, "nunez ｊｏｓｅ": {"José Núñez"},
			"%": {"100% Real_Name"}, "_": {"100% Real_Name"}, `\`: {`Back\slash`}, "山田": {"山田 太郎"}, "山田太郎": {"山田 太郎"}, "郎": {"山田 太郎"}, "jo": {"José Núñez", "Jose Smith"}, "senu": {},
			"ada@mail":                     {"Ada"},
			"'; DROP TABLE candidates; --": {},
		} {
			same(t, list{q, o.admin.names("q", q)}, list{q, want})
		}
		o.admin.patch("/candidates/"+o.dee, object{"name": "Renamed", "email": nil}).want(200)
		same(t, list{o.admin.names("q", "renam"), o.admin.names("q", "dee")}, list{list{"Renamed"}, list{}})
		same(t, o.interviewer.names("q", "@mail"), list{})
		same(t, o.both.names("q", "@mail"), list{"Cy"})
	})
}

func TestFilteringOrSortingByAFieldThatIsNeverReadableIsRefused(t *testing.T) {
	inOffice(t, func(t *testing.T, o *office) {
		o.interviewer.get("/candidates", "sort", "salary").want(403, "Interviewers do not see personal details")
		o.interviewer.get("/candidates", "where", `{"$or": [{"salary": {"$gt": 1}}]}`).want(403)
		same(t, o.both.names("where", `{"salary": null}`), list{"Ada"})
		same(t, o.both.get("/candidates", "sort", "salary").column("name"), list{"Cy", "Ada"})
	})
}

func TestIncludes(t *testing.T) {
	inOffice(t, func(t *testing.T, o *office) {
		ada := o.admin.get("/candidates/"+o.ada, "include", "owner,department.parent,interviews").want(200, `"owner":null`, `"parent":null`).object()
		same(t, list{dig(ada, "department")["name"], column(objects(ada["interviews"]), "id")}, list{"Engineering", list{o.adaInterview}})

		// A relation is hidden, from both ends, wherever its id field is.
		reader := o.withOwnRole(`{"action": "read", "subject": "all"},
			{"action": "read", "subject": "Interview", "fields": ["candidateId"], "inverted": true}`)
		reader.get("/interviews", "include", "candidate").want(200).lacks("candidate")
		reader.get("/candidates/"+o.ada, "include", "interviews").want(200, `"interviews":[]`)
	})
}

// withOwnRole is withRules for a tenant whose users hold the default roles.
func (o *office) withOwnRole(rules string) *client {
	file := o.editableRules()
	dig(file, "roles")["tester"] = rawJSON(`{"rules": [` + rules + `]}`)
	o.admin.put("/policy", file).want(200)
	return o.user("tester", "tester")
}

type rawJSON string

func (r rawJSON) MarshalJSON() ([]byte, error) { return []byte(r), nil }

func TestAnIncludeThatWouldExplodeIsRefused(t *testing.T) {
	onBoth(t, func(_ *testing.T, n *tenant) {
		candidate := n.add("Candidate", object{"name": "Ada"})
		for i := range 25 {
			n.add("Interview", object{"candidateId": candidate, "title": fmt.Sprint(i), "startsAt": someTime})
		}
		n.admin.get("/interviews", "include", "candidate.interviews").want(200)
		n.admin.get("/interviews", "include", "candidate.interviews.candidate.interviews").want(400, "more than 10000")
		var tags []string
		for i := range 1000 {
			tags = append(tags, fmt.Sprintf("%0100d", i))
		}
		n.set("Candidate", candidate, object{"tags": tags})
		n.admin.get("/interviews", "include", "candidate.interviews.candidate").want(400, "32 MiB")
	})
}

func TestPagingSurvivesWritesBetweenPages(t *testing.T) {
	inOffice(t, func(t *testing.T, o *office) {
		next := o.admin.get("/candidates", "sort", "name", "limit", "2").object()["next"].(string)
		o.admin.delete("/candidates/" + o.bob).want(204)
		o.add("Candidate", object{"name": "Aaron"})
		same(t, o.admin.names("cursor", next), list{"Cy", "Dee"})
	})
}
