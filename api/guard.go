package api

import (
	"net/http"
	"strings"
	"time"

	"github.com/hiregate/hiregate/internal/access"
	"github.com/hiregate/hiregate/internal/auth"
	"github.com/hiregate/hiregate/internal/fault"
)

// versionHeader lets a client notice, on any reply, that its copy of the rules is old.
const versionHeader = "Hiregate-Rules-Version"

// guard identifies the caller, and refuses them if no role of theirs could use the route.
func (s *server) guard(r *request, needs permission) (err error) {
	// A browser sends cookies by itself, and no other site can make it send a token.
	if r.GetHeader("Authorization") == "" && s.crossOrigin.Check(r.Request) != nil {
		return fault.New(fault.Forbidden, "This request came from another site; send it from the app, or with an access token")
	}
	if !needs.signedIn {
		return nil
	}
	if r.who, err = s.identify(r); err != nil {
		return err
	}
	r.Request = r.Request.WithContext(access.WithCaller(r.ctx(), r.who.Caller))
	r.Header(versionHeader, r.who.Rules.Version)
	if needs.subject == nil {
		return nil
	}
	return r.who.Guard(needs.action, needs.subject)
}

func (s *server) identify(r *request) (auth.Identity, error) {
	if header := r.GetHeader("Authorization"); header != "" {
		scheme, credential, _ := strings.Cut(header, " ")
		if !strings.EqualFold(scheme, "Bearer") {
			return auth.Identity{}, fault.New(fault.Unauthenticated, `The Authorization header must be "Bearer TOKEN"`)
		}
		return s.Auth.FromToken(r.ctx(), strings.TrimSpace(credential))
	}
	if cookie, err := r.Request.Cookie(s.cookieName()); err == nil {
		return s.Auth.FromSession(r.ctx(), cookie.Value)
	}
	return auth.Identity{}, fault.New(fault.Unauthenticated, `Sign in, or send "Authorization: Bearer TOKEN"`)
}

func (s *server) secure() bool { return s.BaseURL != nil && s.BaseURL.Scheme == "https" }

func (s *server) cookieName() string {
	if s.secure() {
		return "__Host-hiregate_session" // the prefix keeps sibling domains from planting one
	}
	return "hiregate_session"
}

// setSession hands the browser its session, or takes it away if that is the zero value.
func (s *server) setSession(r *request, session auth.NewSession) {
	age := -1
	if session.Secret != "" {
		age = int(time.Until(session.ExpiresAt).Round(time.Second).Seconds())
	}
	http.SetCookie(r.Writer, &http.Cookie{ //nolint:gosec // Secure wherever the server is reached over https
		Name: s.cookieName(), Value: session.Secret, Path: "/", MaxAge: age,
		HttpOnly: true, Secure: s.secure(), SameSite: http.SameSiteLaxMode,
	})
}
