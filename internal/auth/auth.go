// Package auth finds out who is calling. It knows nothing of HTTP.
package auth

import (
	"context"
	"time"

	"github.com/hiregate/hiregate/ent"
	"github.com/hiregate/hiregate/ent/subject"
	"github.com/hiregate/hiregate/ent/user"
	"github.com/hiregate/hiregate/internal/access"
	"github.com/hiregate/hiregate/internal/fault"
	"github.com/hiregate/hiregate/internal/store"
	"github.com/hiregate/hiregate/internal/token"
)

const tokenLifetime = 15 * time.Minute

// Service checks and issues credentials.
type Service struct {
	db     *store.DB
	gate   *access.Gate
	tokens *token.Service
}

// New makes the service.
func New(db *store.DB, gate *access.Gate, tokens *token.Service) *Service {
	return &Service{db: db, gate: gate, tokens: tokens}
}

// Identity is a caller, and the credential that they came with.
type Identity struct {
	*access.Caller
	sessionID string       // empty if they came with a token
	token     token.Claims // zero if they came with a session
}

// FromToken identifies the bearer of an access token.
func (s *Service) FromToken(ctx context.Context, signed string) (Identity, error) {
	claims, err := s.tokens.Verify(ctx, signed)
	if err != nil {
		return Identity{}, err
	}
	caller, err := s.gate.Caller(ctx, claims.TenantID, claims.UserID)
	return Identity{Caller: caller, token: claims}, err
}

// TokenFor issues an access token with no proof of who asks. It is for the operator's command line.
func (s *Service) TokenFor(ctx context.Context, tenantID, email string) (string, error) {
	address, err := subject.Email.Accept(email)
	if err != nil {
		return "", fault.New(fault.Invalid, "the user %v", err)
	}
	u, err := s.gate.Client().User.Query().Where(user.Email(address), user.Active(true)).
		Only(access.Unrestricted(ctx, tenantID, "the operator asked for a token"))
	if ent.IsNotFound(err) {
		return "", fault.New(fault.NotFound, "the tenant has no active user %s", address)
	} else if err != nil {
		return "", err
	}
	signed, _, err := s.tokens.Issue(ctx, tenantID, u.ID, tokenLifetime)
	return signed, err
}
