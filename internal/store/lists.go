package store

import (
	"context"

	entsql "entgo.io/ent/dialect/sql"
)

// List is the items of one record's list field, in the table that conditions search.
type List struct {
	Table, TenantID, RecordID string
}

// ClearList removes a list's items.
func (db *DB) ClearList(ctx context.Context, list List) error {
	return db.exec(ctx, entsql.Dialect(db.dialect).Delete(list.Table).
		Where(entsql.And(entsql.EQ("tenant_id", list.TenantID), entsql.EQ("record_id", list.RecordID))))
}

// FillList adds items to a list.
func (db *DB) FillList(ctx context.Context, list List, items []string) error {
	if len(items) == 0 {
		return nil
	}
	insert := entsql.Dialect(db.dialect).Insert(list.Table).Columns("tenant_id", "record_id", "value")
	for _, item := range items {
		insert.Values(list.TenantID, list.RecordID, item)
	}
	return db.exec(ctx, insert)
}

func (db *DB) exec(ctx context.Context, statement entsql.Querier) error {
	query, args := statement.Query()
	_, err := router{db}.ExecContext(ctx, query, args...)
	return err
}
