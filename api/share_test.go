package api_test

import (
	"maps"
	"strings"
	"testing"
	"time"
)

func sharing(candidate string, more object) object {
	values := object{"subject": "Candidate", "recordId": candidate, "actions": list{"read"}, "expiresAt": time.Now().Add(time.Hour)}
	maps.Copy(values, more)
	return values
}

func TestAShareShowsOneRecordsChosenFieldsAndNothingElse(t *testing.T) {
	whileHiring(t, func(t *testing.T, h *hire) {
		paths := h.underAda()
		minted := h.recruiter.post("/shares", sharing(h.ada, object{"fields": list{"name", "title"}})).want(201).object()
		same(t, minted["url"], home+"/shared#"+minted["token"].(string))
		reviewer := h.stranger().bearing(minted["token"])
		same(t, fieldsOf(reviewer.get(paths[0])), list{"name", "title"})
		same(t, statuses(reviewer, paths), list{200, 403, 403, 403, 403, 403, 403, 403})
		same(t, reviewer.names(), list{"Ada"})
		reviewer.get(paths[0], "include", "notes,interviews,owner,attachments,shares").lacks("Ada called", "Call", "Ada.pdf", h.recruiter.id)
		same(t, list{reviewer.names("where", `{"salary": {"$gt": 0}}`), reviewer.names("q", "mail.example")}, list{list{}, list{}})
		reviewer.get("/candidates/" + h.bob).want(404)
		same(t, list{fieldsOf(reviewer.get("/me")), fieldsOf(reviewer.get("/tenant")), reviewer.get("/shares").column("recordId")}, list{nil, list{"name"}, list{h.ada}})
		for _, path := range []string{"/users", "/policy", "/exports/candidates", "/me/sessions", "/me/passkeys", "/roles", "/audit-entries"} {
			reviewer.get(path).want(403)
		}
		same(t, reviewer.allowances(), list{"[read] Candidate", "[read] Share", "[read] Tenant"})
		reviewer.get("/me/rules").lacks("recruiter@", "own hiring record")
		reviewer.patch(paths[0], object{"name": "X"}).want(403)
		reviewer.post("/notes", object{"candidateId": h.ada, "text": "Hello"}).want(403)
		reviewer.post("/shares", sharing(h.ada, nil)).want(403)
		reviewer.delete("/shares/" + minted["id"].(string)).want(403)
	})
}

func TestAReviewerCommentsAndReadsOnlyTheirOwnComments(t *testing.T) {
	inOffice(t, func(t *testing.T, o *office) {
		o.recruiter.post("/notes", object{"candidateId": o.ada, "text": "Inside"}).want(201)
		comments := object{"actions": list{"read", "comment"}}
		reviewer, other := o.recruiter.mint("/shares", sharing(o.ada, comments)), o.recruiter.mint("/shares", sharing(o.ada, comments))
		note := "/notes/" + reviewer.post("/notes", object{"candidateId": o.ada, "text": "Outside"}).id()
		reviewer.post("/notes", object{"candidateId": o.bob, "text": "Wrong"}).want(422)
		reviewer.post("/notes", object{"candidateId": o.ada, "text": "Hidden", "private": true}).want(403)
		reviewer.patch(note, object{"text": "Edited"}).want(403)
		o.recruiter.patch(note, object{"text": "Edited"}).want(403, "comment cannot be changed")
		same(t, list{reviewer.get("/notes").column("text"), other.get("/notes").records()}, list{list{"Outside"}, list{}})
		o.recruiter.get(note).want(200, `"shareId":"`+reviewer.id)
	})
}

func TestAShareShrinksWithItsGiversRightsAndEnds(t *testing.T) {
	inOffice(t, func(t *testing.T, o *office) {
		o.both.post("/shares", sharing(o.ada, nil)).want(403)
		o.recruiter.post("/shares", sharing(o.cy, nil)).want(422)
		o.interviewer.post("/shares", sharing(o.ada, nil)).want(403)
		for cause, bad := range map[string]object{
			"actions": {"actions": list{"read", "update"}}, "fields": {"fields": list{"shoe"}}, "future": {"expiresAt": someTime[:2] + "20" + someTime[4:]},
			"subject": {"subject": "Offer"}, "expiresAt": {"expiresAt": nil},
		} {
			o.recruiter.post("/shares", sharing(o.ada, bad)).want(422, cause)
		}
		reviewer, ada := o.recruiter.mint("/shares", sharing(o.ada, nil)), "/candidates/"+o.ada
		reviewer.get(ada).want(200, "111111")
		file := o.editableRules()
		file["restrictions"] = list{object{"action": "share", "subject": "Candidate", "fields": list{"salary"}}}
		o.admin.put("/policy", file).want(200)
		reviewer.get(ada).want(200, "Street").lacks("salary")
		o.set("Candidate", o.ada, object{"departmentId": o.design})
		reviewer.get(ada).want(404)

		for _, end := range []func(link *client, candidate string){
			func(link *client, _ string) { o.recruiter.delete("/shares/" + link.id).want(204) },
			func(_ *client, candidate string) { o.admin.delete("/candidates/" + candidate).want(204) },
			func(_ *client, candidate string) { o.admin.post("/candidates/"+candidate+"/erase", nil).want(200) },
			func(*client, string) { o.wait(61 * time.Minute) },
		} {
			candidate := o.add("Candidate", object{"name": "Eve", "departmentId": o.engineering})
			link := o.recruiter.mint("/shares", sharing(candidate, nil))
			link.get("/candidates/" + candidate).want(200)
			end(link, candidate)
			link.get("/candidates/" + candidate).want(401)
		}
		same(t, strings.Join(must(o.Audit.Verify(o.unrestricted(), nil)).Faults, ""), "")
	})
}
