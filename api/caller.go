package api

import (
	"net/http"

	"github.com/hiregate/hiregate/ent"
	"github.com/hiregate/hiregate/internal/access"
	"github.com/hiregate/hiregate/internal/auth"
	"github.com/hiregate/hiregate/internal/fault"
	"github.com/hiregate/hiregate/internal/records"
	"github.com/hiregate/hiregate/rules"
)

type (
	checkRequest struct {
		Checks []records.Check `json:"checks"`
	}
	checkReply struct {
		Results []access.Answer `json:"results"`
	}
)

var (
	userSubject   = ent.Subjects.Named(ent.TypeUser)
	tenantSubject = ent.Subjects.Named(ent.TypeTenant)
)

// callerRoutes are about whoever is asking.
func (s *server) callerRoutes() []route {
	return []route{{
		method: http.MethodGet, path: prefix + "/me", needs: signedIn, handle: s.me,
		id: "getMe", summary: "Read your own User record", gives: ref(userSubject.Name),
	}, {
		method: http.MethodGet, path: prefix + "/me/rules", needs: signedIn, handle: s.myRules,
		id: "getMyRules", summary: "Read your rules, compiled for CASL. Honours If-None-Match", gives: rules.Published{},
	}, {
		method: http.MethodPost, path: prefix + "/check", needs: signedIn, handle: s.check,
		id: "check", summary: "Ask what you may do", takes: checkRequest{}, gives: checkReply{},
	}, {
		method: http.MethodGet, path: prefix + "/tenant", needs: may(rules.Read, tenantSubject), handle: s.tenant,
		id: "getTenant", summary: "Read your tenant", gives: ref(tenantSubject.Name),
	}, {
		method: http.MethodDelete, path: prefix + "/session", needs: signedIn, handle: s.signOut,
		id: "signOut", summary: "End the session, or revoke the token, that this request is made with",
	}}
}

func (s *server) me(r *request) (any, error) {
	return r.tagged(s.Records.GetOwn(r.ctx(), userSubject, r.who.UserID))
}

func (s *server) myRules(r *request) (any, error) {
	tag := `"` + r.who.Rules.Version + `"`
	r.Header("ETag", tag)
	if records.Matches(r.GetHeader("If-None-Match"), tag) {
		r.AbortWithStatus(http.StatusNotModified)
	}
	return r.who.Rules, nil
}

func (s *server) check(r *request) (any, error) {
	asked, err := decode[checkRequest](r)
	if err != nil {
		return nil, err
	}
	if asked.Checks == nil {
		return nil, fault.At(fault.Invalid, "checks", "checks is required")
	}
	results, err := s.Records.Check(r.ctx(), asked.Checks)
	return checkReply{results}, err
}

func (s *server) tenant(r *request) (any, error) {
	return r.tagged(s.Records.Get(r.ctx(), tenantSubject, r.who.TenantID, ""))
}

func (s *server) signOut(r *request) (any, error) {
	s.setSession(r, auth.NewSession{})
	return nil, s.Auth.SignOut(r.ctx(), r.who)
}
