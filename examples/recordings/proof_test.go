package main

import (
	"crypto/hmac"
	"crypto/rand"
	"crypto/sha256"
	"encoding/base64"
	"fmt"
	"strings"
	"testing"

	cosignature "github.com/transparency-dev/formats/note"
	"golang.org/x/mod/sumdb/note"
	"golang.org/x/mod/sumdb/tlog"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func newLog(name string) (note.Signer, string) {
	private, public, err := note.GenerateKey(rand.Reader, name)
	return must(note.NewSigner(must(private, err))), public
}

func newWitness(name string) (note.Signer, string) {
	private, public, err := note.GenerateKey(rand.Reader, name)
	return must(cosignature.NewSignerForCosignatureV1(must(private, err))), public
}

// logged makes a grant as docs/witnesses.md describes it, as the second entry of a log of two.
func logged(action string, expiry int64, signers ...note.Signer) grant {
	g := grant{permission: permission{"tape", []string{"play", "annotate"}, expiry}, PolicyID: "policy"}
	mac := hmac.New(sha256.New, []byte("token"))
	fmt.Fprintf(mac, "hiregate grant v1\ntape\npolicy\n%d\nannotate\nplay\n", expiry)
	state := fmt.Sprintf(`{"commitment":%q}`, base64.RawURLEncoding.EncodeToString(mac.Sum(nil)))
	g.Proof.Leaf = fmt.Sprintf(`{"number":1,"action":%q,"refused":false,"subject":"Grant","state":%q}`, action, state)
	g.Proof.Number, g.Proof.Hashes = 1, tlog.RecordProof{tlog.RecordHash([]byte("first"))}
	root := tlog.NodeHash(g.Proof.Hashes[0], tlog.RecordHash([]byte(g.Proof.Leaf)))
	g.Proof.Checkpoint = string(must(note.Sign(&note.Note{Text: fmt.Sprintf("hiregate/acme\n2\n%s\n", root)}, signers...)))
	return g
}

func TestOnlyAnUntouchedGrantInTheWitnessedLogVerifies(t *testing.T) {
	const future = 1 << 40
	log, logKey := newLog("hiregate/acme")
	impostor, _ := newLog("hiregate/acme")
	first, firstKey := newWitness("first.example")
	second, secondKey := newWitness("second.example")
	_, thirdKey := newWitness("third.example")
	stranger, _ := newWitness("third.example")
	trusted := must(newTrust(logKey, []string{firstKey, secondKey, thirdKey}, 2))
	altered := func(alter func(*grant)) grant {
		g := logged("create", future, log, first, second)
		alter(&g)
		return g
	}
	honest := altered(func(*grant) {})
	if err := trusted.verify([]grant{logged("create", future, log), honest}, "token", "tape", "play"); err != nil {
		t.Fatal(err)
	}
	for name, c := range map[string]struct {
		grant                       grant
		token, resource, scope, why string
	}{
		"another token":          {honest, "stolen", "tape", "play", "another token"},
		"another resource":       {honest, "token", "film", "play", "no grant covers"},
		"another scope":          {honest, "token", "tape", "erase", "no grant covers"},
		"an added scope":         {altered(func(g *grant) { g.Scopes = append(g.Scopes, "erase") }), "token", "tape", "erase", "other terms"},
		"a changed resource":     {altered(func(g *grant) { g.ResourceID = "film" }), "token", "film", "play", "other terms"},
		"a changed policy":       {altered(func(g *grant) { g.PolicyID = "other" }), "token", "tape", "play", "other terms"},
		"a later expiry":         {altered(func(g *grant) { g.Expiry++ }), "token", "tape", "play", "other terms"},
		"no expiry":              {altered(func(g *grant) { g.Expiry = 0 }), "token", "tape", "play", "other terms"},
		"joined scopes":          {altered(func(g *grant) { g.Scopes = []string{"annotate\nplay"} }), "token", "tape", "annotate\nplay", "other terms"},
		"an expired grant":       {logged("create", 1, log, first, second), "token", "tape", "play", "no grant covers"},
		"an edited leaf":         {altered(func(g *grant) { g.Proof.Leaf += " " }), "token", "tape", "play", "not in the log"},
		"another place":          {altered(func(g *grant) { g.Proof.Number = 0 }), "token", "tape", "play", "not in the log"},
		"no path":                {altered(func(g *grant) { g.Proof.Hashes = nil }), "token", "tape", "play", "not in the log"},
		"another kind of entry":  {logged("delete", future, log, first, second), "token", "tape", "play", "not that of a new grant"},
		"a missing cosignature":  {logged("create", future, log, first), "token", "tape", "play", "1 of the 2"},
		"a repeated cosignature": {logged("create", future, log, first, first), "token", "tape", "play", "1 of the 2"},
		"an unknown witness":     {logged("create", future, log, first, stranger), "token", "tape", "play", "1 of the 2"},
		"another log's key":      {logged("create", future, impostor, first, second), "token", "tape", "play", "no log signature"},
	} {
		if err := trusted.verify([]grant{c.grant}, c.token, c.resource, c.scope); err == nil || !strings.Contains(err.Error(), c.why) {
			t.Errorf("%s: got %v, want an error with %q", name, err, c.why)
		}
	}
}

func TestTrustNeedsDistinctKeysAndAQuorumThatTheyCanMake(t *testing.T) {
	_, logKey := newLog("hiregate/acme")
	_, key := newWitness("first.example")
	for name, c := range map[string]struct {
		logKey    string
		witnesses []string
		quorum    int
	}{
		"no log key":             {"", []string{key}, 1},
		"no witness":             {logKey, nil, 0},
		"a malformed key":        {logKey, []string{"first.example"}, 1},
		"too large a quorum":     {logKey, []string{key}, 2},
		"a negative quorum":      {logKey, []string{key}, -1},
		"one key with two names": {logKey, []string{key, "other." + key}, 2},
		"the log as a witness":   {logKey, []string{logKey}, 1},
	} {
		if _, err := newTrust(c.logKey, c.witnesses, c.quorum); err == nil {
			t.Errorf("%s was accepted", name)
		}
	}
}
