-- name: CreateSigningKey :exec
INSERT INTO signing_keys (id, public_key, private_key, created_at, expires_at) VALUES ($1, $2, $3, $4, $5);

-- name: SigningKeys :many
SELECT * FROM signing_keys WHERE expires_at > sqlc.arg(now) ORDER BY expires_at DESC, id;

-- name: VerificationKey :one
SELECT public_key FROM signing_keys WHERE id = $1 AND expires_at > sqlc.arg(now);

-- name: RetireSigningKeys :exec
UPDATE signing_keys SET expires_at = sqlc.arg(at) WHERE expires_at > sqlc.arg(at);

-- name: RevokeToken :exec
INSERT INTO revoked_tokens (tenant_id, user_id, jti, expires_at) VALUES ($1, $2, $3, $4) ON CONFLICT DO NOTHING;

-- name: TokenIsRevoked :one
SELECT EXISTS (SELECT 1 FROM revoked_tokens WHERE tenant_id = $1 AND user_id = $2 AND jti = $3);
