package main

import (
	"crypto/hmac"
	"crypto/sha256"
	"encoding/base64"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"

	"golang.org/x/mod/sumdb/tlog"
)

// grant is what the authorization server claims that a token holds, and its proof of that.
type grant struct {
	permission
	PolicyID string `json:"policy_id"`
	Proof    struct {
		Leaf       string
		Number     int64
		Hashes     tlog.RecordProof
		Checkpoint string
	}
}

// verify succeeds if one of the grants gives the token the scope, and is in the witnessed log. It asks nobody.
func (t *trust) verify(grants []grant, rpt, resourceID, scope string) error {
	err := errors.New("no grant covers the request")
	for _, g := range grants {
		if g.covers(resourceID, scope) {
			if err = t.verifyGrant(g, rpt); err == nil {
				break
			}
		}
	}
	return err
}

func (t *trust) verifyGrant(g grant, rpt string) error {
	tree, err := t.open(g.Proof.Checkpoint)
	if err != nil {
		return err
	}
	if err := tlog.CheckRecord(g.Proof.Hashes, tree.N, tree.Hash, g.Proof.Number, tlog.RecordHash([]byte(g.Proof.Leaf))); err != nil {
		return fmt.Errorf("the entry is not in the log: %w", err)
	}
	var entry struct {
		Action, Subject, State string
		Refused                bool
	}
	var state struct{ Commitment string }
	if json.Unmarshal([]byte(g.Proof.Leaf), &entry) != nil || json.Unmarshal([]byte(entry.State), &state) != nil ||
		entry.Action != "create" || entry.Subject != "Grant" || entry.Refused {
		return errors.New("the entry is not that of a new grant")
	}
	// A line break inside one term would let the same message be read as other terms.
	terms := append([]string{g.ResourceID, g.PolicyID, fmt.Sprint(g.Expiry)}, slices.Sorted(slices.Values(g.Scopes))...)
	ambiguous := slices.ContainsFunc(terms, func(term string) bool { return strings.Contains(term, "\n") })
	mac := hmac.New(sha256.New, []byte(rpt))
	mac.Write([]byte("hiregate grant v1\n" + strings.Join(terms, "\n") + "\n"))
	if ambiguous || !hmac.Equal([]byte(state.Commitment), []byte(base64.RawURLEncoding.EncodeToString(mac.Sum(nil)))) {
		return errors.New("the entry is for another token, or for other terms")
	}
	return nil
}
