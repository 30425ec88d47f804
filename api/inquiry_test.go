package api_test

import (
	"bufio"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"time"

	"github.com/hiregate/hiregate/api"
	"github.com/hiregate/hiregate/rules"
)

func TestWhyCanTheyNotSeeHer(t *testing.T) {
	inOffice(t, func(t *testing.T, o *office) {
		asked := object{"action": "update", "subject": "Candidate", "id": o.cy, "userId": o.recruiter.id}
		details := dig(o.admin.post("/explain", asked).want(200, `"allowed":false`).lacks("333333", "cy@", o.engineering).object(), "details")
		first := objects(details["steps"])[0]
		same(t, list{details["readable"], details["rule"], first["role"], first["clauses"]}, list{false, nil, "recruiter", list{
			object{"text": `departmentId: {"$in": "${user.departmentIds}"}`, "depth": 0, "held": false},
		}})
		line := strings.Split(rules.DefaultFile, "\n")[int(first["line"].(float64))]
		same(t, strings.Contains(line, `"action": ["create", "read", "update"`), true)

		same(t, o.recruiter.post("/explain", asked).object(), object{"allowed": false})
		o.both.post("/explain", asked).want(403)
		o.recruiter.post("/who-can", object{"action": "read", "subject": "Candidate", "id": o.ada}).want(403)
		o.newTenant(t).admin.post("/explain", asked).want(404)
		o.admin.post("/explain", object{"action": "read", "subject": "Candidate", "id": o.cy, "userId": "nobody"}).want(422)
	})
}

func TestAnExplanationShowsNothingThatItsReaderMayNotRead(t *testing.T) {
	onBoth(t, func(t *testing.T, n *tenant) {
		n.admin.put("/policy", ruleFile(`
			"auditor": {"rules": [{"action": "read", "subject": ["Policy", "Candidate", "User"]},
				{"action": "read", "subject": "Candidate", "fields": ["salary"], "inverted": true},
				{"action": "read", "subject": "User", "fields": ["roles"], "conditions": {"name": "hidden"}, "inverted": true}]},
			"clerk": {"rules": [{"action": "read", "subject": "Candidate", "conditions": {"$or": [
				{"name": "Ada"}, {"salary": {"$gt": 100}}, {"interviews": {"$elemMatch": {}}}]}}]}`)).want(200)
		auditor, clerk, hidden := n.user("auditor", "auditor"), n.user("clerk", "clerk"), n.user("hidden", "clerk")
		ada := n.add("Candidate", object{"name": "Ada", "salary": 50})
		asked := object{"action": "read", "subject": "Candidate", "id": ada}
		auditor.post("/who-can", asked).want(200, clerk.id).lacks(hidden.id)
		asked["userId"] = clerk.id
		before := auditor.post("/explain", asked).want(200).object()
		same(t, column(objects(objects(dig(before, "details")["steps"])[0]["clauses"]), "held"), list{nil, true, nil, nil})
		n.set("Candidate", ada, object{"salary": 500})
		n.add("Interview", object{"candidateId": ada, "title": "Call", "startsAt": someTime})
		same(t, auditor.post("/explain", asked).object(), before)
		auditor.post("/policy/preview", rules.DefaultFile).want(403)
	})
}

func TestAPreviewWarnsOfAGainThatTouchesNoReadableRecord(t *testing.T) {
	inOffice(t, func(t *testing.T, o *office) {
		o.recruiter.post("/notes", object{"candidateId": o.ada, "text": "Mine", "private": true}).want(201)
		file := o.admin.get("/policy").object()
		restrictions := file["restrictions"].(list)
		file["restrictions"] = append(restrictions[:4:4], restrictions[5:]...)
		o.admin.post("/policy/preview", file).want(422, "A private note is for its author")
		o.admin.put("/policy", file).want(422, "/tests/")
		delete(file, "tests")
		o.admin.post("/policy/preview", file).want(200, `"widens":true`, `"subject":"Note"`, `"count":0`).lacks(`"count":1`)
		o.admin.post("/policy/preview", ruleFile(`"x": {"rules": []}`)).want(422, "drops a role")
		same(t, o.admin.post("/policy/preview", rules.DefaultFile).want(200).object()["changes"], list{})
		o.admin.put("/policy?dryRun=true", file).want(200)
		same(t, o.admin.get("/policy/versions").records(), list{})
	})
}

func TestHistoryAndRollback(t *testing.T) {
	inOffice(t, func(t *testing.T, o *office) {
		o.withOwnRole("")
		o.admin.delete("/users/" + o.admin.get("/users", "q", "tester").column("id")[0].(string)).want(204)
		first := o.admin.get("/policy/versions/1").want(200).Body.String()
		o.admin.put("/policy", first).want(200)
		history := o.admin.get("/policy/versions").records()
		same(t, list{first == rules.DefaultFile, column(history, "number"), column(history, "default"), dig(history[0], "author")["id"]},
			list{true, list{3, 2, 1}, list{false, false, true}, o.admin.id})
		o.admin.get("/policy/versions/x").want(404)
		o.recruiter.get("/policy/versions/1").want(403)
		o.newTenant(t).admin.get("/policy/versions/1").want(404)
	})
}

func TestWhatANewerReleaseAddsIsRefusedUntilTheFileIsSavedAgain(t *testing.T) {
	inOffice(t, func(t *testing.T, o *office) {
		o.admin.put("/policy", rules.DefaultFile).want(200)
		// As if the file had been saved under a release without salaries or interviews.
		o.execute("UPDATE rule_versions SET fields = REPLACE(REPLACE(fields, 'Candidate.salary', ''), 'Interview.', '')")
		upgraded := openSite(t, o.location, setup{})
		admin, recruiter := o.admin.via(upgraded), o.recruiter.via(upgraded)

		recruiter.get("/candidates").want(200, "Ada").lacks("salary")
		same(t, recruiter.get("/interviews").records(), list{})
		recruiter.patch("/candidates/"+o.ada, object{"salary": 1}).want(403, "A newer release")
		same(t, admin.get("/policy/versions").object()["unreviewed"], list{"Candidate.salary", "Interview"})
		admin.post("/policy/preview", rules.DefaultFile).want(200, `"widens":true`, `"fields":["salary"]`)
		admin.put("/policy", rules.DefaultFile).want(200)
		recruiter.get("/candidates").want(200, "111111")
	})
}

func TestWhenHonoursOnlyConfiguredProxies(t *testing.T) {
	onBoth(t, func(t *testing.T, n *tenant) {
		ada := n.add("Candidate", object{"name": "Ada"})
		clerk := n.withRules(`{"action": "manage", "subject": "Candidate", "when": {"networks": ["10.0.0.0/8"]}}`)
		proxied := clerk.via(openSite(t, n.location, setup{Options: api.Options{TrustedProxies: []string{"192.0.2.1"}}}))
		from := func(c *client, chain string) *client { return c.with("X-Forwarded-For", chain) }
		same(t, from(clerk, "10.0.0.1").with("X-Real-IP", "10.0.0.1").names(), list{})
		for range 2 { // the second time from the cache
			same(t, from(proxied, "10.0.0.1").names(), list{"Ada"})
			same(t, from(proxied, "10.0.0.1, 203.0.113.9").names(), list{})
		}
		from(proxied, "10.0.0.2").patch("/candidates/"+ada, object{"title": "x"}).want(200)
		asked := object{"action": "read", "subject": "Candidate", "id": ada, "userId": clerk.id}
		n.admin.post("/explain", asked).want(200, `"skipped":"when"`, `"allowed":false`)
		asked["address"] = "10.9.9.9"
		n.admin.post("/explain", asked).want(200, `"allowed":true`)
	})
}

func TestNoCacheOutlivesARuleThatDependsOnTheClock(t *testing.T) {
	onBoth(t, func(t *testing.T, n *tenant) {
		n.add("Candidate", object{"name": "Ada"})
		end := time.Now().UTC().Add(10 * time.Minute).Truncate(time.Minute)
		hours := end.Add(-time.Hour).Format("15:04") + "-" + end.Format("15:04")
		clerk := n.withRules(`{"action": "read", "subject": "Candidate", "when": {"timeZone": "UTC", "hours": "` + hours + `"}}`)
		published := clerk.get("/me/rules")
		same(t, list{published.object()["expiresAt"], clerk.names(), n.admin.get("/me/rules").object()["expiresAt"]}, list{end.Format(rules.TimeFormat), list{"Ada"}, nil})
		n.wait(11 * time.Minute)
		same(t, clerk.names(), list{})
		clerk.with("If-None-Match", published.Header().Get("ETag")).get("/me/rules").want(200)
	})
}

func TestAStreamOnOneReplicaHearsOfAChangeOnAnother(t *testing.T) {
	inOffice(t, func(t *testing.T, o *office) {
		replica := httptest.NewServer(openSite(t, o.location, setup{}).handler)
		defer replica.Close()
		request := must(http.NewRequestWithContext(t.Context(), "GET", replica.URL+"/api/v1/me/rules/events", nil))
		request.Header = o.recruiter.header
		response, err := replica.Client().Do(request)
		check(t, err)
		defer response.Body.Close()
		lines := bufio.NewReader(response.Body)
		next := func() string {
			return must(lines.ReadString('\n')) + must(lines.ReadString('\n')) + must(lines.ReadString('\n'))
		}
		current := func() string {
			return "event: rules\ndata: " + encode(object{"version": o.recruiter.get("/me/rules").object()["version"]}) + "\n\n"
		}
		same(t, next(), current())
		o.admin.patch("/users/"+o.recruiter.id, object{"roles": list{"member"}}).want(200)
		same(t, next(), current())
		o.admin.patch("/users/"+o.recruiter.id, object{"active": false}).want(200)
		same(t, next(), "event: end\ndata: {}\n\n")
	})
}

func TestAPreviewCoversUsersWhomItsReaderCannotSee(t *testing.T) {
	inOffice(t, func(_ *testing.T, o *office) {
		editor, file := o.withOwnRole(`{"action": "manage", "subject": "Policy"}`), o.editableRules()
		dig(file, "roles", "accountant")["rules"] = list{object{"action": "read", "subject": "Candidate"}}
		editor.post("/policy/preview", file).want(200, `"widens":true`, "you cannot read").lacks(o.auditor.id, "Ada")
	})
}
