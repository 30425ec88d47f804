package api_test

import (
	"crypto/ecdsa"
	"crypto/elliptic"
	"crypto/rand"
	"encoding/base64"
	"encoding/json"
	"maps"
	"net/http"
	"net/http/httptest"
	"net/url"
	"regexp"
	"slices"
	"sync/atomic"
	"testing"
	"time"

	"github.com/golang-jwt/jwt/v5"
)

const (
	idTokenFormat = "http://openid.net/specs/openid-connect-core-1_0.html#IDToken" //nolint:gosec // the name of a format
	claimsBack    = "https://agency.example/claims?app=1"
	consentBack   = "https://recordings.example/callback"
)

// provider is an OpenID Connect provider on loopback, as far as its keys go.
type provider struct {
	*httptest.Server
	key     atomic.Pointer[ecdsa.PrivateKey]
	fetches atomic.Int64
}

func newProvider(t *testing.T) *provider {
	p := &provider{}
	p.rotate()
	p.Server = httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		reply := object{"issuer": p.URL, "jwks_uri": p.URL + "/keys"}
		if r.URL.Path == "/keys" {
			p.fetches.Add(1)
			point, text := must(p.key.Load().PublicKey.Bytes()), base64.RawURLEncoding.EncodeToString
			reply = object{"keys": list{
				object{"kty": "oct", "k": text([]byte("a key that anyone can read, and so sign with"))},
				object{"kty": "EC", "crv": "P-256", "x": text(point[1:33]), "y": text(point[33:])},
			}}
		}
		_ = json.NewEncoder(w).Encode(reply)
	}))
	t.Cleanup(p.Close)
	return p
}

func (p *provider) rotate() { p.key.Store(must(ecdsa.GenerateKey(elliptic.P256(), rand.Reader))) }

// claims are those of a good token for a person, with some changed. A nil removes one.
func (p *provider) claims(email string, changes object) jwt.MapClaims {
	claims := jwt.MapClaims{
		"iss": p.URL, "sub": "id-of-" + email, "aud": "portal", "exp": time.Now().Add(time.Hour).Unix(), "email": email, "email_verified": true,
	}
	maps.Copy(claims, changes)
	maps.DeleteFunc(claims, func(_ string, value any) bool { return value == nil })
	return claims
}

func (p *provider) token(email string, changes object) string {
	return must(jwt.NewWithClaims(jwt.SigningMethodES256, p.claims(email, changes)).SignedString(p.key.Load()))
}

// program is a partner's client or resource server.
type program struct {
	*client
	secret string
}

func (n *tenant) register(fields object) *program {
	n.t.Helper()
	created := n.admin.post("/partner-clients", fields).want(201).object()
	p := &program{n.stranger(), created["secret"].(string)}
	p.id = created["id"].(string)
	return p
}

func formOf(parameters ...string) url.Values {
	form := url.Values{}
	for pair := range slices.Chunk(parameters, 2) {
		form.Add(pair[0], pair[1])
	}
	return form
}

func (c *client) submit(path string, parameters ...string) *reply {
	c.t.Helper()
	return c.with("Content-Type", "application/x-www-form-urlencoded").post("~/uma"+path, formOf(parameters...).Encode())
}

func (p *program) call(path string, parameters ...string) *reply {
	p.t.Helper()
	return p.with("Authorization", "Basic "+base64.StdEncoding.EncodeToString([]byte(p.id+":"+p.secret))).submit(path, parameters...)
}

func (p *program) redeem(ticket string, parameters ...string) *reply {
	p.t.Helper()
	return p.call("/token", append(parameters, "grant_type", "urn:ietf:params:oauth:grant-type:uma-ticket", "ticket", ticket)...)
}

func (p *program) push(ticket, idToken string, parameters ...string) *reply {
	p.t.Helper()
	return p.redeem(ticket, append(parameters, "claim_token", idToken, "claim_token_format", idTokenFormat)...)
}

func (r *reply) member(status int, name string, texts ...string) string {
	r.t.Helper()
	return r.want(status, texts...).object()[name].(string)
}

func (r *reply) accessToken() string { r.t.Helper(); return r.member(200, "access_token") }

// next returns the new ticket that comes with a refusal.
func (r *reply) next(texts ...string) string { r.t.Helper(); return r.member(403, "ticket", texts...) }

var challengePattern = regexp.MustCompile(`^UMA realm="hiregate", as_uri="http://localhost:8080", ticket="(\w+)"$`)

func (r *reply) challenge() string {
	r.t.Helper()
	found := challengePattern.FindStringSubmatch(r.want(401).Header().Get("WWW-Authenticate"))
	if found == nil {
		r.t.Fatalf("%s\ngave the challenge %q", r.request, r.Header().Get("WWW-Authenticate"))
	}
	return found[1]
}

// partnership is an office with an agency's client, the agency's provider, and a store of recordings in which the
// recruiter owns one.
type partnership struct {
	*office
	mail          *mailed
	provider      *provider
	issuerID      string
	agency, store *program
	pat           *client
	recording     string
}

func inPartnership(t *testing.T, test func(*testing.T, *partnership)) {
	t.Helper()
	withMail(t, func(t *testing.T, m *mailed) {
		p := &partnership{office: furnish(m.tenant), mail: m, provider: newProvider(t)}
		m.collect()
		p.issuerID = p.admin.post("/trusted-issuers", object{"name": "Agency", "url": p.provider.URL, "emailDomains": list{"agency.example"}}).id()
		p.agency = p.register(object{
			"name": "Agency portal", "kind": "client", "audiences": list{"portal"}, "claimsRedirectUris": list{claimsBack}, "scopes": list{"download"},
		})
		p.store = p.register(object{"name": "Recordings", "kind": "resourceServer", "ownerId": p.recruiter.id, "redirectUris": list{consentBack}})
		p.pat = p.store.ownPAT()
		p.recording = p.pat.post("~/uma/resources", object{"name": "Call with Ada", "resource_scopes": list{"view", "download"}}).member(201, "_id")
		test(t, p)
	})
}

func (p *program) ownPAT() *client {
	p.t.Helper()
	return p.bearing(p.call("/token", "grant_type", "client_credentials", "scope", "uma_protection").accessToken())
}

func (p *partnership) ticket(scopes ...string) string {
	p.t.Helper()
	return p.pat.post("~/uma/permissions", object{"resource_id": p.recording, "resource_scopes": append([]string{}, scopes...)}).member(201, "ticket")
}

func (c *client) allow(resource string, conditions object, scopes ...string) string {
	c.t.Helper()
	policy := object{"resourceId": resource, "conditions": conditions}
	if scopes != nil {
		policy["scopes"] = scopes
	}
	return c.post("/sharing-policies", policy).id()
}

// eve is an ID token of someone at the agency.
func (p *partnership) eve(changes ...object) string {
	return p.provider.token("eve@agency.example", append(changes, nil)[0])
}

// view asks for the recording with an ID token.
func (p *partnership) view(idToken string) *reply {
	p.t.Helper()
	return p.agency.push(p.ticket("view"), idToken)
}

func (p *partnership) introspect(rpt string) object {
	p.t.Helper()
	return p.pat.submit("/introspect", "token", rpt).want(200).object()
}

func (p *partnership) faults() []string {
	p.t.Helper()
	return must(p.Audit.Verify(p.unrestricted(), nil)).Faults
}

var (
	theAgency = object{"emailDomain": "agency.example"}
	inactive  = object{"active": false}
)
