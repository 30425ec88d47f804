-- name: CreateSession :exec
INSERT INTO sessions (id, tenant_id, user_id, secret_hash, created_at, expires_at) VALUES ($1, $2, $3, $4, $5, $6);

-- name: SessionBySecret :one
SELECT * FROM sessions WHERE secret_hash = $1 AND expires_at > sqlc.arg(now);

-- name: DeleteSession :execrows
DELETE FROM sessions WHERE tenant_id = $1 AND user_id = $2 AND id = $3;
