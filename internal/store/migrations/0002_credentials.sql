-- What callers prove themselves with. Rules do not govern these tables.

CREATE TABLE signing_keys (
    id          TEXT   NOT NULL PRIMARY KEY,
    public_key  TEXT   NOT NULL, -- a JWK
    private_key BYTEA  NOT NULL, -- a JWK, encrypted under the server's secret
    created_at  BIGINT NOT NULL,
    expires_at  BIGINT NOT NULL
);

CREATE TABLE revoked_tokens (
    tenant_id  TEXT   NOT NULL REFERENCES tenants (id) ON DELETE CASCADE,
    jti        TEXT   NOT NULL,
    expires_at BIGINT NOT NULL,
    PRIMARY KEY (tenant_id, jti)
);

CREATE TABLE sessions (
    id          TEXT   NOT NULL PRIMARY KEY,
    tenant_id   TEXT   NOT NULL,
    user_id     TEXT   NOT NULL,
    secret_hash BYTEA  NOT NULL UNIQUE,
    created_at  BIGINT NOT NULL,
    expires_at  BIGINT NOT NULL,
    FOREIGN KEY (tenant_id, user_id) REFERENCES users (tenant_id, id) ON DELETE CASCADE
);
CREATE INDEX sessions_by_user ON sessions (tenant_id, user_id);
