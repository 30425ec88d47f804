package bench

import (
	"crypto/ed25519"
	"encoding/base64"
	"fmt"
	"io"
	"math/rand/v2"
	"mime/quotedprintable"
	"net/http"
	"net/http/httptest"
	"net/url"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/golang-jwt/jwt/v5"
	"golang.org/x/oauth2"
)

var umaOperations = []string{"pat", "register", "policy", "ticket", "grant", "gather", "introspect"}

// BenchmarkUMA times each operation in a tenant of 100 owners and in one of 4,000, in turns. Each owner has a PAT, a
// resource, a policy and a grant, and each turn is a random owner's.
func BenchmarkUMA(b *testing.B) {
	const turns = 300
	for _, database := range databases {
		b.Run(database.name, func(b *testing.B) {
			few, many := newEmployer(b, database.make(b), 100), newEmployer(b, database.make(b), 4000)
			before, random := many.logBytes(), rand.New(rand.NewPCG(1, 1)) //nolint:gosec // seeded
			for range turns {
				for _, e := range []*employer{few, many} {
					e.share(e.owners[random.IntN(len(e.owners))], true)
				}
			}
			for _, operation := range umaOperations {
				b.ReportMetric(median(many.times[operation]).Seconds()*1000, operation+"-ms")
				b.ReportMetric(ratio(many.times[operation], few.times[operation]), operation+"-ratio")
			}
			const logged = 4 // the others add nothing to the log
			b.ReportMetric(float64(many.logBytes()-before)/turns/logged, "log-B/operation")
		})
	}
}

type employer struct {
	*site
	owners         []string // their access tokens
	store, portal  url.Values
	issuer         *httptest.Server
	issuerKey      ed25519.PrivateKey
	times          map[string][]time.Duration
	requesterCount int
}

func newEmployer(b *testing.B, location string, owners int) *employer {
	e := &employer{site: openSite(b, location), issuerKey: ed25519.NewKeyFromSeed(make([]byte, ed25519.SeedSize)), times: map[string][]time.Duration{}}
	e.issuer = httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) { // one document serves as both
		fmt.Fprintf(w, `{"issuer": %q, "jwks_uri": %[1]q, "keys": [{"kty": "OKP", "crv": "Ed25519", "x": %q}]}`,
			e.issuer.URL, base64.RawURLEncoding.EncodeToString(e.issuerKey.Public().(ed25519.PublicKey)))
	}))
	b.Cleanup(e.issuer.Close)
	t := e.newTenant("acme")
	e.send(t.admin, "POST", "/api/v1/trusted-issuers", object{"name": "Agency", "url": e.issuer.URL, "emailDomains": []string{"*"}})
	register := func(kind, uris string) url.Values {
		created := e.send(t.admin, "POST", "/api/v1/partner-clients", object{"name": kind, "kind": kind, uris: []string{"https://partner.example/"}})
		return url.Values{"client_id": {created.text("id")}, "client_secret": {created.text("secret")}}
	}
	e.store, e.portal = register("resourceServer", "redirectUris"), register("client", "claimsRedirectUris")
	for i := range owners {
		t.add("User", object{"name": "Owner", "email": fmt.Sprint(i, "@example.com"), "roles": []string{"recruiter"}})
	}
	for i := range owners {
		e.owners = append(e.owners, t.token(fmt.Sprint(i, "@example.com")))
		e.share(e.owners[i], false)
	}
	e.analyze()
	return e
}

func with(form url.Values, pairs ...string) url.Values {
	form = must(url.ParseQuery(form.Encode()))
	for pair := range slices.Chunk(pairs, 2) {
		form.Set(pair[0], pair[1])
	}
	return form
}

func parameterOf(address, name string) string { return must(url.Parse(address)).Query().Get(name) }

// share goes once through all of the operations.
func (e *employer) share(owner string, timed bool) {
	last := time.Now()
	done := func(operation string) {
		if timed {
			e.times[operation] = append(e.times[operation], time.Since(last))
		}
		last = time.Now()
	}
	e.requesterCount++
	email, verifier := fmt.Sprint(e.requesterCount, "@agency.example"), oauth2.GenerateVerifier()
	idToken := must(jwt.NewWithClaims(jwt.SigningMethodEdDSA, jwt.MapClaims{
		"iss": e.issuer.URL, "sub": email, "aud": e.portal.Get("client_id"), "exp": last.Add(time.Hour).Unix(), "email": email, "email_verified": true,
	}).SignedString(e.issuerKey))
	done("")

	query := with(nil, "client_id", e.store.Get("client_id"), "response_type", "code",
		"code_challenge_method", "S256", "code_challenge", oauth2.S256ChallengeFromVerifier(verifier))
	back := e.send(owner, "POST", "/api/v1/connections", object{"query": query.Encode(), "approve": true}).text("redirect")
	pat := e.send("", "POST", "/uma/token",
		with(e.store, "grant_type", "authorization_code", "code", parameterOf(back, "code"), "code_verifier", verifier)).text("access_token")
	done("pat")
	resource := e.send(pat, "POST", "/uma/resources", object{"name": "A recording", "resource_scopes": []string{"view"}}).text("_id")
	done("register")
	e.send(owner, "POST", "/api/v1/sharing-policies", object{"resourceId": resource, "conditions": object{"emailDomain": "agency.example"}})
	done("policy")
	ticket := func() string {
		return e.send(pat, "POST", "/uma/permissions", object{"resource_id": resource, "resource_scopes": []string{"view"}}).text("ticket")
	}
	first := ticket()
	done("ticket")
	rpt := e.send("", "POST", "/uma/token", with(e.portal, "grant_type", "urn:ietf:params:oauth:grant-type:uma-ticket", "ticket", first,
		"claim_token", idToken, "claim_token_format", "http://openid.net/specs/openid-connect-core-1_0.html#IDToken")).text("access_token")
	done("grant")
	if found := e.send(pat, "POST", "/uma/introspect", with(nil, "token", rpt)); !strings.Contains(found.Body.String(), resource) {
		e.b.Fatalf("introspection gave %s", found.Body)
	}
	done("introspect")
	if timed {
		second := ticket()
		done("")
		e.gather(second, email)
		done("gather")
	}
}

func (e *employer) gather(ticket, email string) {
	page := e.send("", "GET", "/uma/claims?"+with(nil, "client_id", e.portal.Get("client_id"), "ticket", ticket).Encode(), nil)
	_, secret, _ := strings.Cut(page.Header().Get("Location"), "#")
	e.send("", "POST", "/api/v1/claims/code", object{"secret": secret, "email": email})
	must(0, e.Outbox.Deliver(e.b.Context()))
	file := must(filepath.Glob(filepath.Join(e.mailDir, "*")))[0]
	_, body, _ := strings.Cut(string(must(os.ReadFile(file))), "\r\n\r\n")
	must(0, os.Remove(file))
	code := regexp.MustCompile(`\d{10}`).Find(must(io.ReadAll(quotedprintable.NewReader(strings.NewReader(body)))))
	e.send("", "POST", "/api/v1/claims/verify", object{"secret": secret, "code": string(code)})
}

// logBytes is the room that the log takes on disk, with its tree and indexes.
func (e *employer) logBytes() (size int64) {
	query := `SELECT sum(pgsize) FROM dbstat WHERE name IN (SELECT name FROM sqlite_schema WHERE tbl_name LIKE 'audit_%')`
	if strings.Contains(e.location, "://") {
		query = `SELECT pg_total_relation_size('audit_entries') + pg_total_relation_size('audit_hashes')`
	}
	must(0, e.sql.QueryRowContext(e.b.Context(), query).Scan(&size))
	return size
}
