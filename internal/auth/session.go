package auth

import (
	"context"
	"crypto/rand"
	"crypto/sha256"
	"time"

	"github.com/hiregate/hiregate/internal/access"
	"github.com/hiregate/hiregate/internal/fault"
	"github.com/hiregate/hiregate/internal/store"
	"github.com/hiregate/hiregate/internal/store/sqlc"
)

const sessionLifetime = 12 * time.Hour

// NewSession is a session's secret, which only its holder has from now on.
type NewSession struct {
	Secret    string
	ExpiresAt time.Time
}

// digest is how a random secret is stored. It is too long to guess, so it needs no salt.
func digest(secret string) []byte {
	sum := sha256.Sum256([]byte(secret))
	return sum[:]
}

// StartSession signs a user in, once they have proved who they are.
func (s *Service) StartSession(ctx context.Context, tenantID, userID string) (NewSession, error) {
	now := time.Now()
	session := NewSession{Secret: rand.Text(), ExpiresAt: now.Add(sessionLifetime)}
	if _, err := s.gate.Caller(ctx, tenantID, userID); err != nil {
		return session, err
	}
	return session, s.db.CreateSession(ctx, sqlc.CreateSessionParams{
		ID: access.NewID(), TenantID: tenantID, UserID: userID, SecretHash: digest(session.Secret),
		CreatedAt: now.UnixMilli(), ExpiresAt: session.ExpiresAt.UnixMilli(),
	})
}

// FromSession identifies the holder of a session's secret.
func (s *Service) FromSession(ctx context.Context, secret string) (Identity, error) {
	row, err := s.db.SessionBySecret(ctx, sqlc.SessionBySecretParams{SecretHash: digest(secret), Now: time.Now().UnixMilli()})
	if store.CauseOf(err) == store.NoRows {
		return Identity{}, fault.New(fault.Unauthenticated, "Your session has ended; sign in again")
	} else if err != nil {
		return Identity{}, err
	}
	caller, err := s.gate.Caller(ctx, row.TenantID, row.UserID)
	return Identity{Caller: caller, sessionID: row.ID}, err
}

// SignOut ends the session, or revokes the token, that the caller came with.
func (s *Service) SignOut(ctx context.Context, who Identity) error {
	if who.sessionID == "" {
		return s.tokens.Revoke(ctx, who.token)
	}
	_, err := s.db.DeleteSession(ctx, sqlc.DeleteSessionParams{TenantID: who.TenantID, UserID: who.UserID, ID: who.sessionID})
	return err
}
