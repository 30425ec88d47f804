package api_test

import "testing"

// open gets an RPT for one of Hiregate's own records.
func (p *partnership) open(path string) *client {
	p.t.Helper()
	return p.agency.bearing(p.agency.push(p.stranger().get(path).challenge(), p.eve()).accessToken())
}

func TestAPartnerReadsASharedCandidate(t *testing.T) {
	inPartnership(t, func(t *testing.T, p *partnership) {
		ada := "/candidates/" + p.ada
		same(t, p.stranger().get(ada).want(401).Header().Get("WWW-Authenticate"), "Bearer")
		p.recruiter.post("/shared-resources", object{"candidateId": p.cy}).want(422, "candidateId")
		p.both.post("/shared-resources", object{"candidateId": p.ada}).want(403)
		p.recruiter.post("/shared-resources", object{}).want(422, "either")
		p.recruiter.post("/shared-resources", object{"candidateId": p.ada, "fields": list{"wage"}}).want(422, "wage")
		p.recruiter.post("/shared-resources", object{"candidateId": p.ada, "scopes": list{"update"}}).want(422, "scopes")

		resource := p.recruiter.post("/shared-resources", object{"candidateId": p.ada, "fields": list{"name", "salary"}}).id()
		p.agency.push(p.stranger().get(ada).challenge(), p.eve()).want(403, "request_denied")
		p.recruiter.allow(resource, theAgency)
		partner := p.open(ada)
		same(t, fieldsOf(partner.get(ada)), list{"name", "salary"})
		same(t, partner.names(), list{"Ada"})
		same(t, partner.names("where", `{"address": "Ada Street"}`), list{})
		partner.get(ada, "include", "interviews").lacks("Call")
		partner.get("/candidates/" + p.bob).want(404)
		partner.patch(ada, object{"name": "X"}).want(403)
		for _, path := range []string{"/users", "/shared-resources", "/grants", "/exports/candidates", "/connections"} {
			partner.get(path).want(403)
		}
		partner.post("/api-keys", object{"name": "mine"}).want(403)
		same(t, p.introspect(partner.header.Get("Authorization")[len("Bearer "):]), inactive)

		check(t, p.Audit.Flush(t.Context()))
		p.admin.get("/audit-entries", "where", `{"via": "grant", "action": "read", "refused": false}`).want(200, p.ada)

		p.recruiter.allow(p.recruiter.post("/shared-resources", object{"candidateId": p.bob}).id(), theAgency)
		partner.get("/candidates/" + p.bob).challenge()
		p.recruiter.delete("/shared-resources/" + resource).want(204)
		partner.get(ada).want(401)
	})
}

func TestAPartnerNeverGetsMoreThanTheGiverHasNow(t *testing.T) {
	inPartnership(t, func(t *testing.T, p *partnership) {
		ada := "/candidates/" + p.ada
		p.recruiter.allow(p.recruiter.post("/shared-resources", object{"candidateId": p.ada}).id(), theAgency)
		partner := p.open(ada)
		partner.get(ada).want(200, "111111", "Ada Street")

		file := p.editableRules()
		file["restrictions"] = list{object{"action": "share", "subject": "Candidate", "fields": list{"salary"}}}
		p.admin.put("/policy", file).want(200)
		partner.get(ada).want(200, "Ada Street").lacks("111111")

		p.set("Candidate", p.ada, object{"departmentId": p.design})
		p.agency.push(partner.get(ada).challenge(), p.eve()).want(403, "request_denied")

		p.both.allow(p.both.post("/shared-resources", object{"candidateId": p.ada, "fields": list{"name"}}).id(), theAgency)
		same(t, fieldsOf(p.open(ada).get(ada)), list{"name"})
		p.set("User", p.both.id, object{"active": false})
		p.agency.push(p.stranger().get(ada).challenge(), p.eve()).want(403, "request_denied")
	})
}

func TestSharingEndsWithItsRecord(t *testing.T) {
	inPartnership(t, func(t *testing.T, p *partnership) {
		job := p.recruiter.post("/jobs", object{"title": "Engineer", "departmentId": p.engineering}).id()
		for path, resource := range map[string]object{"/jobs/" + job: {"jobId": job}, "/candidates/" + p.ada: {"candidateId": p.ada}} {
			p.recruiter.allow(p.recruiter.post("/shared-resources", resource).id(), theAgency)
			partner := p.open(path)
			partner.get(path).want(200)
			p.admin.delete(path).want(204)
			same(t, partner.get(path).want(401).Header().Get("WWW-Authenticate"), "Bearer")
		}
		p.recruiter.allow(p.recruiter.post("/shared-resources", object{"candidateId": p.bob}).id(), theAgency)
		partner := p.open("/candidates/" + p.bob)
		p.admin.post("/candidates/"+p.bob+"/erase", nil).want(200)
		partner.get("/candidates/" + p.bob).want(401)
		same(t, list{p.admin.get("/grants").records(), p.faults()}, list{list{}, nil})
	})
}
