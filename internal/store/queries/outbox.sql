-- name: QueueMail :exec
INSERT INTO outbox (id, tenant_id, message, attempts, due_at, expires_at) VALUES ($1, $2, $3, 0, $4, $5);

-- name: NextMail :one
SELECT * FROM outbox WHERE due_at <= sqlc.arg(now) AND expires_at > sqlc.arg(now) ORDER BY due_at, id LIMIT 1;

-- name: PostponeMail :execrows
UPDATE outbox SET due_at = $3, attempts = attempts + sqlc.arg(more_attempts) WHERE id = $1 AND attempts = $2;

-- name: DeleteMail :exec
DELETE FROM outbox WHERE id = $1;
