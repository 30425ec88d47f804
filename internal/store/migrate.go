package store

import (
	"context"
	"database/sql"
	"embed"
	"io/fs"
	"path"
	"regexp"
	"strings"

	"entgo.io/ent/dialect"
	"github.com/pressly/goose/v3"
	"github.com/pressly/goose/v3/lock"
)

// The migrations are written once, in the SQL that both databases share. What they do not share is in a file of
// the same name in a folder for each. They only go up.
//
//go:embed migrations
var migrationFiles embed.FS

var textType = regexp.MustCompile(`\bTEXT\b`)

// translate makes PostgreSQL order text byte by byte, as SQLite does, whatever the server's locale is.
func (db *DB) translate(migration string) string {
	if db.dialect == dialect.Postgres {
		return textType.ReplaceAllString(migration, `TEXT COLLATE "C"`)
	}
	return strings.ReplaceAll(migration, "BYTEA", "BLOB")
}

func (db *DB) migrate(ctx context.Context) error {
	// This comes first, because even connecting SQLite's writer can change the file. A new database has no version
	// yet, and any other failure comes again below.
	if version, err := db.Version(ctx); err == nil {
		if err := CheckVersion(version); err != nil {
			return err
		}
	}
	provider, err := db.migrationProvider()
	if err != nil {
		return err
	}
	// Two processes can start at once. PostgreSQL makes one wait; on SQLite the loser fails, and then finds less to do.
	for range provider.ListSources() {
		if _, err = provider.Up(ctx); err == nil || db.dialect == dialect.Postgres {
			break
		}
	}
	if err != nil {
		return err
	}
	version, err := db.Version(ctx) // a newer release may have started meanwhile
	if err != nil {
		return err
	}
	return CheckVersion(version)
}

func (db *DB) migrations() ([]*goose.Migration, error) {
	files, err := fs.Glob(migrationFiles, "migrations/*.sql")
	if err != nil {
		return nil, err
	}
	var migrations []*goose.Migration
	for _, file := range files {
		version, err := goose.NumericComponent(file)
		if err != nil {
			return nil, err
		}
		text, err := migrationFiles.ReadFile(file)
		if err != nil {
			return nil, err
		}
		own, _ := migrationFiles.ReadFile(path.Join("migrations", strings.TrimSuffix(db.dialect, "3"), path.Base(file))) // most have none
		text = append(text, own...)
		up := func(ctx context.Context, tx *sql.Tx) error {
			_, err := tx.ExecContext(ctx, db.translate(string(text)))
			return err
		}
		migrations = append(migrations, goose.NewGoMigration(version, &goose.GoFunc{RunTx: up}, nil))
	}
	return migrations, nil
}

func (db *DB) migrationProvider() (*goose.Provider, error) {
	migrations, err := db.migrations()
	if err != nil {
		return nil, err
	}
	options := []goose.ProviderOption{goose.WithGoMigrations(migrations...), goose.WithDisableGlobalRegistry(true)}
	if db.dialect == dialect.SQLite {
		return goose.NewProvider(goose.DialectSQLite3, db.writer, nil, options...)
	}
	locker, err := lock.NewPostgresSessionLocker(lock.WithLockTimeout(1, 600))
	if err != nil {
		return nil, err
	}
	return goose.NewProvider(goose.DialectPostgres, db.writer, nil, append(options, goose.WithSessionLocker(locker))...)
}
