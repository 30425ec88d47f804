package api_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/hiregate/hiregate/rules"
)

func TestAChangeOfRightsHoldsFromTheNextRequestOnEveryReplica(t *testing.T) {
	inOffice(t, func(t *testing.T, o *office) {
		recruiter := o.recruiter.via(openSite(t, o.location, setup{}))
		published := recruiter.get("/me/rules")
		cached := recruiter.with("If-None-Match", published.Header().Get("ETag"))
		same(t, recruiter.get("/candidates").want(200, "111111").Header().Get("Hiregate-Rules-Version"), published.object()["version"])
		o.admin.patch("/users/"+o.both.id, object{"name": "Renamed"}).want(200)
		cached.get("/me/rules").want(304)

		file := o.editableRules()
		file["restrictions"] = list{object{"action": "read", "subject": "Candidate", "fields": list{"salary"}}}
		o.admin.put("/policy", file).want(200)
		recruiter.get("/candidates").want(200, "Ada").lacks("salary")
		cached.get("/me/rules").want(200)

		o.admin.patch("/users/"+recruiter.id, object{"departmentIds": list{o.design}}).want(200)
		same(t, recruiter.names(), list{"Cy"})
		o.admin.patch("/users/"+recruiter.id, object{"roles": list{}}).want(200)
		recruiter.get("/candidates").want(403)
		o.admin.patch("/users/"+recruiter.id, object{"active": false}).want(200)
		recruiter.get("/me").want(401)
	})
}

func TestThePolicyIsKeptAsItWasWritten(t *testing.T) {
	onBoth(t, func(t *testing.T, n *tenant) {
		first := n.admin.get("/policy").want(200)
		same(t, first.Body.String(), rules.DefaultFile)
		file := "\n" + ruleFile(`"spy": {"rules": [{"action": "delete", "subject": "Candidate", "conditions": {"salary": 1}}]}`)
		editor := n.admin.with("If-Match", first.Header().Get("ETag"))
		saved := editor.put("/policy", "\ufeff"+file).want(200, "spy cannot read Candidate.salary")
		editor.put("/policy", rules.DefaultFile).want(412)
		second := n.admin.get("/policy")
		same(t, list{second.Body.String(), second.Header().Get("ETag")}, list{file, saved.Header().Get("ETag")})
		same(t, n.newTenant(t).admin.get("/policy").Body.String(), rules.DefaultFile)
	})
}

func TestAPolicyThatIsWrongOrLocksEveryoneOutIsRefused(t *testing.T) {
	inOffice(t, func(t *testing.T, o *office) {
		misspelt := ruleFile("\n" + `"x": {"rules": [{"action": "reed", "subject": "Candidate"}]}`)
		same(t, o.admin.put("/policy", misspelt).want(422).object()["errors"], list{object{
			"pointer": "/roles/x/rules/0/action", "line": 2, "column": 28, "detail": `unknown action "reed"; did you mean "read"?`,
		}})
		o.admin.put("/policy", ruleFile(`"x": {"rules": []}`)).want(422, "drops a role", "recruiter")
		file := o.editableRules()
		dig(file, "roles", "admin")["rules"] = list{object{"action": "read", "subject": "all"}}
		o.admin.put("/policy", file).want(422, "no active user able to manage Policy")
		o.recruiter.put("/policy", rules.DefaultFile).want(403)
		o.recruiter.get("/policy").want(403)
		same(t, o.admin.get("/policy").Body.String(), rules.DefaultFile)
		o.admin.put("/policy", rules.DefaultFile).want(200)
	})
}

func TestInheritanceIsFollowedToAnyDepth(t *testing.T) {
	onBoth(t, func(_ *testing.T, n *tenant) {
		roles := []string{`"r0": {"rules": [{"action": "read", "subject": "Candidate"}]}`}
		for i := range 30 {
			roles = append(roles, fmt.Sprintf(`"r%d": {"inherits": ["r%d"], "rules": []}`, i+1, i))
		}
		n.admin.put("/policy", ruleFile(strings.Join(roles, ","))).want(200)
		n.user("heir", "r30").get("/candidates", "sort", "name").want(200)
	})
}

func TestPublishedRulesHoldNoValueFromAConditionOnAHiddenField(t *testing.T) {
	onBoth(t, func(_ *testing.T, n *tenant) {
		reader := n.withRules(`{"action": "read", "subject": "Candidate", "fields": ["name"], "conditions": {"salary": {"$lt": 987654}}}`)
		reader.get("/me/rules").want(200, "_facts").lacks("987654", "manage", "Policy")
	})
}

func TestALargeRoleWithManyReasonsStillWorks(t *testing.T) {
	onBoth(t, func(t *testing.T, n *tenant) {
		var pairs []string
		for i := range 100 {
			pairs = append(pairs, fmt.Sprintf(`
				{"action": "manage", "subject": "Candidate", "conditions": {"department.name": "d%[1]d", "createdAt": {"$lt": "${now+1h}"}}},
				{"action": "update", "subject": "Candidate", "inverted": true, "reason": "r%[1]d", "conditions": {"source": "s%[1]d"}}`, i))
		}
		reader := n.withRules(strings.Join(pairs, ","))
		id := n.add("Candidate", object{"name": "Ada", "source": "s99", "departmentId": n.add("Department", object{"name": "d50"})})
		same(t, reader.names(), list{"Ada"})
		reader.patch("/candidates/"+id, object{"name": "Eve"}).want(403, "r99")
	})
}
