package api_test

import (
	"mime/multipart"
	"regexp"
	"strings"
	"testing"
)

func (h *hire) apply(job string, fields map[string]string) *reply {
	var body strings.Builder
	form := multipart.NewWriter(&body)
	for name, value := range fields {
		if name == "resume" {
			must(must(form.CreateFormFile(name, "履歴書.pdf")).Write([]byte(value)))
		} else {
			check(h.t, form.WriteField(name, value))
		}
	}
	check(h.t, form.Close())
	return h.stranger().with("Content-Type", form.FormDataContentType()).post("/careers/"+h.slug+"/jobs/"+job+"/applications", body.String())
}

func TestTheCareersPageShowsWhatThePublicRoleMayRead(t *testing.T) {
	whileHiring(t, func(t *testing.T, h *hire) {
		visitor, form := h.stranger(), map[string]string{"name": "Eve", "email": "eve@mail.example"}
		draft := h.add("Job", object{"title": "Draft"})
		page := visitor.get("/careers/"+h.slug).want(200).lacks("teamIds", "stages", "departmentId").object()
		same(t, column(objects(page["jobs"]), "title"), list{"Engineer"})
		h.apply(draft, form).want(404)
		h.apply(hiringAt(h.newTenant(t)).job, form).want(404)
		visitor.get("/careers/nobody").want(404)

		file := h.editableRules()
		delete(dig(file, "roles"), "public")
		h.admin.put("/policy", file).want(200)
		visitor.get("/careers/" + h.slug).want(404)
		h.apply(h.job, form).want(404)
		same(t, h.admin.names("q", "eve"), list{})
	})
}

func TestOnePersonIsOneCandidateWithOneActiveApplicationToAJob(t *testing.T) {
	whileHiring(t, func(t *testing.T, h *hire) {
		other := h.add("Job", object{"title": "Designer", "status": "open", "departmentId": h.design})
		for _, job := range []string{h.job, h.job, other} {
			h.apply(job, map[string]string{"name": "Eve", "email": " EVE@mail.example", "message": "Hello", "resume": "My life", "url": ""}).want(204)
		}
		found := h.recruiter.get("/candidates", "q", "eve", "include", "attachments").want(200, "履歴書.pdf", "Careers page").records()
		same(t, len(found), 1)
		applications := h.admin.get("/applications", "where", encode(object{"candidateId": found[0]["id"]}), "sort", "unconfirmed")
		same(t, list{applications.column("jobId"), applications.column("stage")}, list{list{h.job, other}, list{"Applied", "Applied"}})
	})
}

func TestAnApplicantLearnsNothingOfAKnownEmailAndChangesNothing(t *testing.T) {
	withMail(t, func(t *testing.T, m *mailed) {
		h := hiringAt(m.tenant)
		before := h.admin.get("/candidates/" + h.cy).object()
		unknown := h.apply(h.job, map[string]string{"name": "New", "email": "new@mail.example", "phone": "1"}).want(204)
		same(t, strings.Contains(m.letter().text, "confirm"), false)
		known := h.apply(h.job, map[string]string{"name": "Impostor", "email": "cy@mail.example", "phone": "1"})
		same(t, list{known.Code, known.headers(), known.Body.String()}, list{unknown.Code, unknown.headers(), unknown.Body.String()})
		same(t, h.admin.get("/candidates/"+h.cy).object(), before)

		// Nor can a recruiter reach another department's candidate by typing their email.
		h.recruiter.get("/candidates/" + h.cy).want(404)
		waiting := h.recruiter.get("/applications", "where", `{"unconfirmed": true}`).want(200, "Impostor").column("id")[0].(string)
		h.recruiter.patch("/applications/"+waiting, object{"unconfirmed": false}).want(403)
		receipt := m.letter()
		same(t, list{receipt.to, strings.Contains(receipt.text, "Impostor")}, list{list{"cy@mail.example"}, false})
		confirm := "/careers/" + h.slug + "/confirmations"
		token := regexp.MustCompile(`confirm#(\S+)`).FindStringSubmatch(receipt.text)[1]
		h.stranger().post(confirm, object{"token": waiting + ".forged"}).want(404)
		h.stranger().post("/careers/"+h.newTenant(t).slug+"/confirmations", object{"token": token}).want(404)
		h.stranger().post(confirm, object{"token": token}).want(204)
		h.recruiter.get("/candidates/" + h.cy).want(200)
	})
}

func TestABadFormStoresNothingAndFormsAreLimited(t *testing.T) {
	whileHiring(t, func(t *testing.T, h *hire) {
		for field, c := range map[string]struct {
			value  string
			status int
		}{
			"name": {" ", 422}, "email": {"nope", 422}, "url": {"javascript:alert(1)", 422}, "message": {"\x00", 422},
			"salary": {"1", 422}, "attachmentId": {"of another tenant", 422}, "resume": {strings.Repeat("x", 20<<20+1), 413},
		} {
			form := map[string]string{"name": "Eve", "email": "eve@mail.example"}
			form[field] = c.value
			h.apply(h.job, form).want(c.status, field)
		}
		h.stranger().post("/careers/"+h.slug+"/jobs/"+h.job+"/applications", object{"name": "Eve"}).want(400, "multipart")
		same(t, h.admin.names("q", "eve"), list{})
		same(t, refusedAfter(t, func(int) *reply { return h.apply(h.job, nil) }), 20-8)
	})
}
