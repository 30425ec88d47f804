package share

import (
	"crypto/ed25519"
	"crypto/rand"
	"encoding/base64"
	"errors"
	"fmt"
	"strings"

	"github.com/biscuit-auth/biscuit-go/v2"
	"github.com/biscuit-auth/biscuit-go/v2/parser"

	"github.com/hiregate/hiregate/ent"
	"github.com/hiregate/hiregate/ent/subject"
	"github.com/hiregate/hiregate/internal/fault"
	"github.com/hiregate/hiregate/internal/store"
)

var errForged = fault.New(fault.Unauthenticated, "The token is not one that this server signed")

// token is a Biscuit whose signatures are good.
type token struct {
	*biscuit.Biscuit
	kind, tenantID, id string
	named              map[*subject.Subject][]string // the records that its blocks mention
	answers            answers
}

func fact(name string, terms ...biscuit.Term) biscuit.Fact {
	return biscuit.Fact{Predicate: biscuit.Predicate{Name: name, IDs: terms}}
}

// sign makes a token whose first block holds one fact: credential(KIND, TENANT, ID).
func sign(root ed25519.PrivateKey, kind, tenantID, id string) (string, error) {
	builder := biscuit.NewBuilder(root)
	if err := builder.AddAuthorityFact(fact("credential", biscuit.String(kind), biscuit.String(tenantID), biscuit.String(id))); err != nil {
		return "", err
	}
	signed, err := builder.Build()
	if err != nil {
		return "", err
	}
	return encode(signed)
}

func encode(b *biscuit.Biscuit) (string, error) {
	data, err := b.Serialize()
	return base64.URLEncoding.EncodeToString(data), err
}

// decode reads a token without verifying it, and returns the strings of its appended blocks.
func decode(text string) (b *biscuit.Biscuit, symbols []string, err error) {
	if len(text) > maxTokenLength {
		return nil, nil, fault.New(fault.Unauthenticated, "The token is longer than %d characters", maxTokenLength)
	}
	data, err := base64.RawURLEncoding.DecodeString(strings.TrimRight(strings.TrimPrefix(text, "biscuit:"), "="))
	if err != nil {
		return nil, nil, errForged
	}
	if symbols, err = screen(data); err != nil {
		return nil, nil, err
	}
	if b, err = biscuit.Unmarshal(data); err != nil {
		return nil, nil, errForged
	}
	return b, symbols, nil
}

func verify(text string, root ed25519.PublicKey) (t *token, err error) {
	defer func() {
		if recover() != nil { // the library trusts some lengths in what it reads
			t, err = nil, errForged
		}
	}()
	b, symbols, err := decode(text)
	if err != nil {
		return nil, err
	}
	authorizer, err := b.Authorizer(root, limits)
	if err != nil {
		return nil, errForged
	}
	_ = authorizer.Authorize() // with no policy it fails, but it has then loaded the first block's facts, and only those
	variables := []biscuit.Term{biscuit.Variable("kind"), biscuit.Variable("tenant"), biscuit.Variable("id")}
	found, err := authorizer.Query(biscuit.Rule{Head: fact("found", variables...).Predicate, Body: []biscuit.Predicate{fact("credential", variables...).Predicate}})
	if err != nil || len(found) != 1 {
		return nil, errForged
	}
	term := func(i int) string { return string(found[0].IDs[i].(biscuit.String)) }
	t = &token{Biscuit: b, kind: term(0), tenantID: term(1), id: term(2), named: map[*subject.Subject][]string{}}
	for _, symbol := range symbols {
		if name, id, _ := strings.Cut(symbol, ":"); id != "" && store.CanHold(id) && ent.Subjects.Named(name) != nil {
			t.named[ent.Subjects.Named(name)] = append(t.named[ent.Subjects.Named(name)], id)
		}
	}
	return t, nil
}

func (t *token) narrowed() bool { return t.BlockCount() > 0 }

// Inspect describes a token's blocks. It does not verify them.
func Inspect(text string) (string, error) {
	b, _, err := decode(text)
	if err != nil {
		return "", err
	}
	return b.String(), nil
}

// Narrow appends a block of Datalog to a token. It needs no server and no key.
func Narrow(text, datalog string) (narrowed string, err error) {
	defer func() {
		if recover() != nil { // as the parser does on some input
			err = errors.New("the Datalog cannot be read")
		}
	}()
	b, _, err := decode(text)
	if err != nil {
		return "", err
	}
	parsed, err := parser.FromStringBlock(strings.TrimSuffix(strings.TrimSpace(datalog), ";") + ";")
	if err != nil {
		return "", fmt.Errorf("the Datalog cannot be read: %w", err)
	}
	if len(parsed.Checks) == 0 {
		return "", errors.New(`a block narrows a token only by its checks, such as: check if operation("read")`)
	}
	block := b.CreateBlock()
	if err := block.AddBlock(parsed); err != nil {
		return "", err
	}
	if b, err = b.Append(rand.Reader, block.Build()); err != nil {
		return "", err
	}
	if narrowed, err = encode(b); err == nil {
		_, _, err = decode(narrowed) // better to hear now that the server would refuse it
	}
	return narrowed, err
}
