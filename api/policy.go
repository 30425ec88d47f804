package api

import (
	"net/http"

	"github.com/hiregate/hiregate/internal/policy"
	"github.com/hiregate/hiregate/rules"
)

type savedPolicy struct {
	Warnings []rules.Problem `json:"warnings"`
}

func (s *server) policyRoutes() []route {
	file := schema{"type": "object", "description": "A rule file"}
	return []route{{
		method: http.MethodGet, path: prefix + "/policy", needs: may(rules.Read, policy.Subject), handle: s.getPolicy,
		id: "getPolicy", summary: "Read the rule file, as it was saved", gives: file,
	}, {
		method: http.MethodPut, path: prefix + "/policy", needs: may(rules.Update, policy.Subject), handle: s.putPolicy,
		id: "putPolicy", summary: "Replace the rule file", takes: file, gives: savedPolicy{}, conditional: true,
	}}
}

func (s *server) getPolicy(r *request) (any, error) {
	file, err := s.Policy.Get(r.ctx())
	if err == nil {
		r.Header("ETag", file.ETag())
		r.Data(http.StatusOK, jsonType, []byte(file.Text))
	}
	return nil, err
}

func (s *server) putPolicy(r *request) (any, error) {
	body, err := r.body(maxJSONBody)
	if err != nil {
		return nil, err
	}
	file, warnings, err := s.Policy.Put(r.ctx(), body, r.GetHeader("If-Match"))
	r.Header("ETag", file.ETag())
	return savedPolicy{warnings}, err
}
