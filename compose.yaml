# See docs/deploying.md. The values come from the environment, or from a file .env beside this one.
services:
  hiregate:
    build: .
    environment:
      HIREGATE_DB: postgres://hiregate@postgres/hiregate?sslmode=disable
      PGPASSWORD: ${POSTGRES_PASSWORD:?set it to the output of openssl rand -hex 32}
      HIREGATE_SECRET: ${HIREGATE_SECRET:?set it to the output of openssl rand -hex 32, and keep a copy}
      HIREGATE_BASE_URL: ${HIREGATE_BASE_URL:?set it to where users find the server}
      # These are passed on only if they are set.
      HIREGATE_SMTP:
      HIREGATE_MAIL_FROM:
      HIREGATE_TRUSTED_PROXIES:
    ports:
      - 127.0.0.1:8080:8080
    volumes:
      - hiregate:/data
    depends_on:
      postgres:
        condition: service_healthy
    cap_drop: [ALL]
    restart: unless-stopped
    stop_grace_period: 2m

  postgres:
    image: postgres:15
    environment:
      POSTGRES_USER: hiregate
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it to the output of openssl rand -hex 32}
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      test: [CMD, pg_isready, --host=127.0.0.1, --username=hiregate]
      interval: 5s
      retries: 20
    restart: unless-stopped

volumes:
  hiregate:
  postgres:
