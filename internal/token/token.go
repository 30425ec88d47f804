// Package token issues and verifies access tokens. A token says who its bearer is and nothing of their rights.
//
// It is the only package that imports jwx v2, which is no longer maintained upstream.
package token

import (
	"context"
	"crypto/rand"
	"errors"
	"regexp"
	"time"

	"github.com/lestrrat-go/jwx/v2/jwa"
	"github.com/lestrrat-go/jwx/v2/jws"
	"github.com/lestrrat-go/jwx/v2/jwt"

	"github.com/hiregate/hiregate/internal/fault"
	"github.com/hiregate/hiregate/internal/secret"
	"github.com/hiregate/hiregate/internal/store"
	"github.com/hiregate/hiregate/internal/store/sqlc"
)

const (
	algorithm   = jwa.ES256
	audience    = "hiregate"
	tenantClaim = "tenant"
)

var (
	keyID      = regexp.MustCompile(`^[\w-]{1,64}$`)
	errInvalid = fault.New(fault.Unauthenticated, "The access token is not one that this server signed")
	errExpired = fault.New(fault.Unauthenticated, "The access token has expired; get a new one")
	errRevoked = fault.New(fault.Unauthenticated, "The access token has been revoked")
)

// Service holds the signing keys.
type Service struct {
	db      *store.DB
	sealKey secret.Key
}

// Open makes the service. It fails if the stored keys were encrypted under another secret.
func Open(ctx context.Context, db *store.DB, root secret.Secret) (*Service, error) {
	s := &Service{db: db, sealKey: root.Key("signing keys")}
	_, err := s.signingKey(ctx)
	return s, err
}

// Claims is what a token says.
type Claims struct {
	ID               string // the jti
	TenantID, UserID string
	ExpiresAt        time.Time
}

// Issue signs a token for a user.
func (s *Service) Issue(ctx context.Context, tenantID, userID string, lifetime time.Duration) (string, Claims, error) {
	now := time.Now().Truncate(time.Second)
	claims := Claims{ID: rand.Text(), TenantID: tenantID, UserID: userID, ExpiresAt: now.Add(lifetime)}
	key, err := s.signingKey(ctx)
	if err != nil {
		return "", claims, err
	}
	token, err := jwt.NewBuilder().Subject(userID).Claim(tenantClaim, tenantID).JwtID(claims.ID).
		Audience([]string{audience}).IssuedAt(now).Expiration(claims.ExpiresAt).Build()
	if err != nil {
		return "", claims, err
	}
	signed, err := jwt.Sign(token, jwt.WithKey(algorithm, key))
	return string(signed), claims, err
}

// Verify returns the claims of a token that is genuine, current and not revoked.
func (s *Service) Verify(ctx context.Context, signed string) (Claims, error) {
	message, err := jws.Parse([]byte(signed), jws.WithCompact())
	if err != nil || len(message.Signatures()) != 1 {
		return Claims{}, errInvalid
	}
	id := message.Signatures()[0].ProtectedHeaders().KeyID()
	if !keyID.MatchString(id) {
		return Claims{}, errInvalid
	}
	key, err := s.verificationKey(ctx, id)
	if store.CauseOf(err) == store.NoRows {
		return Claims{}, errInvalid
	} else if err != nil {
		return Claims{}, err
	}
	// The algorithm is ours to name, never the token's. The skew is for replicas whose clocks differ.
	token, err := jwt.ParseString(signed, jwt.WithKey(algorithm, key), jwt.WithAudience(audience),
		jwt.WithRequiredClaim(jwt.ExpirationKey), jwt.WithAcceptableSkew(time.Minute))
	if errors.Is(err, jwt.ErrTokenExpired()) || (err == nil && time.Now().After(token.Expiration())) {
		return Claims{}, errExpired
	} else if err != nil {
		return Claims{}, errInvalid
	}
	claims := Claims{ID: token.JwtID(), UserID: token.Subject(), ExpiresAt: token.Expiration()}
	claims.TenantID, _ = token.PrivateClaims()[tenantClaim].(string)
	revoked, err := s.db.TokenIsRevoked(ctx, sqlc.TokenIsRevokedParams{TenantID: claims.TenantID, Jti: claims.ID})
	if err != nil {
		return Claims{}, err
	}
	if revoked {
		return Claims{}, errRevoked
	}
	return claims, nil
}

// Revoke refuses a token from now on.
func (s *Service) Revoke(ctx context.Context, c Claims) error {
	return s.db.RevokeToken(ctx, sqlc.RevokeTokenParams{TenantID: c.TenantID, Jti: c.ID, ExpiresAt: c.ExpiresAt.UnixMilli()})
}
