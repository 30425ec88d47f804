package api_test

import (
	"net/url"
	"regexp"
	"strings"
	"testing"
	"time"
)

// gather follows a client's redirect, and returns the secret of the page that it leads to.
func (p *partnership) gather(ticket string) string {
	p.t.Helper()
	page := p.stranger().get("~/uma/claims", "client_id", p.agency.id, "ticket", ticket, "state", "xyz", "claims_redirect_uri", claimsBack)
	return strings.TrimPrefix(page.want(303).Header().Get("Location"), "http://localhost:8080/gather#")
}

func (p *partnership) mailedCode(secret, email string) string {
	p.t.Helper()
	p.stranger().post("/claims/code", object{"secret": secret, "email": email}).want(204)
	arrived := p.mail.letter()
	same(p.t, arrived.to, list{strings.ToLower(email)})
	return regexp.MustCompile(`\d{10}`).FindString(arrived.text)
}

func (r *reply) backToClient() (ticket string) {
	r.t.Helper()
	back := must(url.Parse(r.member(200, "redirect"))).Query()
	same(r.t, list{back.Get("app"), back.Get("state")}, list{"1", "xyz"})
	return back.Get("ticket")
}

func (p *partnership) prove(ticket, email string) string {
	p.t.Helper()
	secret := p.gather(ticket)
	return p.stranger().post("/claims/verify", object{"secret": secret, "code": p.mailedCode(secret, email)}).backToClient()
}

func TestARequesterProvesAnEmail(t *testing.T) {
	inPartnership(t, func(t *testing.T, p *partnership) {
		p.recruiter.allow(p.recording, theAgency)
		before := p.agency.redeem(p.ticket("view")).next("need_info")
		secret := p.gather(before)
		p.agency.redeem(before).want(400, "invalid_grant")
		p.stranger().post("/claims/welcome", object{"secret": secret}).want(200, "Agency portal")
		p.stranger().post("/claims/verify", object{"secret": secret, "code": ""}).want(422, "expired")
		p.stranger().post("/claims/code", object{"secret": secret, "email": "eve"}).want(422, "email")

		verify := object{"secret": secret, "code": p.mailedCode(secret, "Eve@Agency.example")}
		p.stranger().post("/claims/code", object{"secret": secret, "email": "eve@agency.example"}).want(429)
		after := p.stranger().post("/claims/verify", verify).backToClient()
		p.stranger().post("/claims/verify", verify).want(404)
		same(t, p.introspect(p.agency.redeem(after).accessToken())["active"], true)

		p.agency.redeem(p.prove(p.ticket("view"), "mallory@elsewhere.example")).want(403, "request_denied")
		p.agency.redeem(p.stranger().post("/claims/cancel", object{"secret": p.gather(p.ticket("view"))}).backToClient()).next("need_info")
	})
}

func TestARequestersCodeHasFewTriesAndOneEmail(t *testing.T) {
	inPartnership(t, func(_ *testing.T, p *partnership) {
		secret := p.gather(p.ticket("view"))
		own := p.mailedCode(secret, "mallory@elsewhere.example")
		p.wait(time.Minute)
		right := p.mailedCode(secret, "eve@agency.example")
		for range 5 {
			p.stranger().post("/claims/verify", object{"secret": secret, "code": map[bool]string{false: own, true: "x"}[own == right]}).want(422, "not the code")
		}
		p.stranger().post("/claims/verify", object{"secret": secret, "code": right}).want(422, "no tries")
		for range 4 {
			p.mailedCode(p.gather(p.ticket("view")), "eve@agency.example")
		}
		p.stranger().post("/claims/code", object{"secret": p.gather(p.ticket("view")), "email": "eve@agency.example"}).want(429, "this email")
	})
}

func TestClaimsRedirectURIsMatchExactly(t *testing.T) {
	inPartnership(t, func(t *testing.T, p *partnership) {
		ticket := p.ticket("view")
		for _, uri := range []string{claimsBack + "&more=1", "https://agency.example/claims", strings.ToUpper(claimsBack), consentBack} {
			refusal := p.stranger().get("~/uma/claims", "client_id", p.agency.id, "ticket", ticket, "claims_redirect_uri", uri).want(400, "claims_redirect_uri")
			same(t, refusal.Header().Get("Location"), "")
		}
		p.stranger().get("~/uma/claims", "client_id", p.store.id, "ticket", ticket, "claims_redirect_uri", consentBack).want(400)
		back := must(url.Parse(p.gather("hgt_unknown")))
		same(t, list{back.Host, back.Query().Get("error"), back.Query().Get("state")}, list{"agency.example", "invalid_request", "xyz"})
	})
}

func TestTwoProofsAreNeverMixed(t *testing.T) {
	inPartnership(t, func(_ *testing.T, p *partnership) {
		p.recruiter.allow(p.recording, object{"issuer": p.provider.URL, "email": "boss@agency.example"})
		half := p.view(p.eve(object{"email": nil})).next("need_info")
		p.agency.redeem(p.prove(half, "boss@agency.example")).next("need_info")
	})
}

func TestTheOwnerAnswersARequest(t *testing.T) {
	inPartnership(t, func(t *testing.T, p *partnership) {
		p.recruiter.patch("/shared-resources/"+p.recording, object{"acceptsRequests": true}).want(200)
		ticket := p.agency.push(p.agency.redeem(p.ticket("view")).next("need_info"), p.eve()).next("request_submitted", `"interval":5`)
		again := p.agency.redeem(ticket).next("request_submitted")
		p.agency.redeem(ticket).want(400, "invalid_grant")
		notice := p.mail.letter()
		same(t, list{notice.to, strings.Contains(notice.text, "/requests"), strings.Contains(notice.text, "eve")}, list{list{"recruiter@example.com"}, true, false})

		inbox := p.recruiter.get("/access-requests")
		same(t, list{inbox.column("email"), inbox.column("scopes")}, list{list{"eve@agency.example"}, list{list{"view"}}})
		request := "/access-requests/" + inbox.column("id")[0].(string)
		p.both.patch(request, object{"status": "approved"}).want(404)
		p.recruiter.patch(request, object{"status": "approved"}).want(200)
		p.recruiter.patch(request, object{"status": "denied"}).want(409)
		same(t, p.introspect(p.agency.redeem(again).accessToken())["active"], true)
		p.agency.push(p.ticket("download"), p.eve()).next("request_submitted")

		bob := p.provider.token("bob@agency.example", nil)
		ticket = p.view(bob).next("request_submitted")
		request = "/access-requests/" + p.recruiter.get("/access-requests", "where", `{"email": "bob@agency.example"}`).column("id")[0].(string)
		p.recruiter.patch(request, object{"status": "denied"}).want(200)
		p.agency.redeem(ticket).want(403, "request_denied")
		p.view(bob).want(403, "request_denied")
		p.recruiter.delete(request).want(204)
		p.view(bob).next("request_submitted")
		same(t, p.faults(), nil)
	})
}

func TestNoRequestIsSubmittedThatTheOwnerCouldNotAnswer(t *testing.T) {
	inPartnership(t, func(t *testing.T, p *partnership) {
		p.recruiter.patch("/shared-resources/"+p.recording, object{"acceptsRequests": true}).want(200)
		file := p.editableRules()
		file["restrictions"] = list{object{"action": "update", "subject": "AccessRequest"}}
		p.admin.put("/policy", file).want(200)
		p.view(p.eve()).want(403, "request_denied")
		same(t, list{p.admin.get("/access-requests").records(), len(p.mail.collect())}, list{list{}, 0})
	})
}
