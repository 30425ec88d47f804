package main

import (
	"cmp"
	"encoding/base64"
	"fmt"
	"strings"

	"github.com/transparency-dev/formats/log"
	cosignature "github.com/transparency-dev/formats/note"
	"golang.org/x/mod/sumdb/note"
	"golang.org/x/mod/sumdb/tlog"
)

// trust is whose signatures a checkpoint needs. It comes from flags, and never from the server that is being checked.
type trust struct {
	log       note.Verifier
	witnesses []note.Verifier
	quorum    int
}

func newTrust(logKey string, witnessKeys []string, quorum int) (t *trust, err error) {
	t = &trust{quorum: cmp.Or(quorum, len(witnessKeys))}
	if t.log, err = note.NewVerifier(logKey); err != nil {
		return nil, fmt.Errorf("--log-key: %w", err)
	}
	seen := map[string]bool{publicKey(logKey): true}
	for _, key := range witnessKeys {
		verifier, err := cosignature.NewVerifierForCosignatureV1(key)
		if err != nil {
			return nil, fmt.Errorf("--witness-key %s: %w", key, err)
		}
		if seen[publicKey(key)] {
			return nil, fmt.Errorf("--witness-key %s: another name has the same key", key)
		}
		seen[publicKey(key)] = true
		t.witnesses = append(t.witnesses, verifier)
	}
	if t.quorum < 1 || t.quorum > len(t.witnesses) {
		return nil, fmt.Errorf("a quorum of %d cannot be had from %d of --witness-key", t.quorum, len(t.witnesses))
	}
	return t, nil
}

// publicKey strips a key that has been parsed of its name and algorithm.
func publicKey(verifierKey string) string {
	typed, _ := base64.StdEncoding.DecodeString(strings.SplitN(verifierKey, "+", 3)[2])
	return string(typed[1:])
}

// open returns the tree that a checkpoint states, if the log and a quorum have signed it. The log's key bears its name.
func (t *trust) open(checkpoint string) (tree tlog.Tree, err error) {
	stated, _, signed, err := log.ParseCheckpoint([]byte(checkpoint), t.log.Name(), t.log, t.witnesses...)
	if err != nil {
		return tree, err
	}
	if cosigned := len(signed.Sigs) - 1; cosigned < t.quorum { // each signer is listed once, and one is the log
		return tree, fmt.Errorf("the checkpoint has %d of the %d cosignatures that it needs", cosigned, t.quorum)
	}
	if stated.Size > 1<<62 || len(stated.Hash) != tlog.HashSize {
		return tree, fmt.Errorf("the checkpoint is malformed: %q", signed.Text)
	}
	return tlog.Tree{N: int64(stated.Size), Hash: tlog.Hash(stated.Hash)}, nil
}
