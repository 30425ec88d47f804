package api

import (
	"net/http"
	"net/netip"
	"net/url"

	"github.com/hiregate/hiregate/internal/demo"
)

type demoSignIn struct {
	UserID string `json:"userId"`
}

func (s *server) demoRoutes() []route {
	if s.Demo == nil {
		return nil
	}
	return []route{{
		method: http.MethodGet, path: "/demo/personas", needs: anyone, handle: func(*request) (any, error) { return s.Demo, nil },
		id: "listPersonas", summary: "List the demo's personas", gives: demo.Demo{},
	}, {
		method: http.MethodPost, path: "/demo/session", needs: anyone, handle: s.becomePersona,
		id: "becomePersona", summary: "Sign in as a persona", takes: demoSignIn{},
	}}
}

func (s *server) becomePersona(r *request) (any, error) {
	chosen, err := decode[demoSignIn](r)
	if err != nil {
		return nil, err
	}
	session, err := s.Demo.SignIn(r.ctx(), chosen.UserID)
	if err == nil {
		s.setSession(r, session)
	}
	return nil, err
}

// isLocalHost keeps a web page from reaching the demo through a name of its own that it points at this machine.
func isLocalHost(hostAndPort string) bool {
	host := (&url.URL{Host: hostAndPort}).Hostname()
	address, err := netip.ParseAddr(host)
	return host == "localhost" || (err == nil && address.IsLoopback())
}
