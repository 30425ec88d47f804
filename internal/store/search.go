package store

import (
	"hash/crc32"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"entgo.io/ent/dialect"
	"entgo.io/ent/dialect/sql"
)

// The search index holds, for each record, hashes of the pieces of its text: every three characters in a row and,
// in scripts where one or two make a name, those too. The tenant is part of each hash, so a search never walks through
// another tenant's entries. The index only narrows: what it finds is then matched against the caller's view.
// Stored terms depend on these functions, so a change needs a migration.

// maxQueryTerms is enough to be selective; more only cost lookups.
const maxQueryTerms = 24

// Dense reports whether a character is of a script that is written without spaces.
func Dense(r rune) bool {
	return r >= 0x1100 && (unicode.In(r, unicode.Han, unicode.Hiragana, unicode.Katakana, unicode.Hangul) || r == 'ー')
}

// SearchTerms returns what the index holds for the folded texts of one record.
func SearchTerms(tenantID string, texts []string) string {
	return spell(pieces(tenantID, texts))
}

func pieces(tenantID string, texts []string) (hashes []uint32) {
	seed := crc32.ChecksumIEEE([]byte(tenantID))
	for _, text := range texts {
		runes := []rune(strings.ReplaceAll(text, " ", ""))
		for i := range runes {
			for size := 1; size <= 3 && i+size <= len(runes); size++ {
				if piece := runes[i : i+size]; size == 3 || slices.ContainsFunc(piece, Dense) {
					hashes = append(hashes, crc32.Update(seed, crc32.IEEETable, []byte(string(piece))))
				}
			}
		}
	}
	slices.Sort(hashes)
	return slices.Compact(hashes)
}

func spell(hashes []uint32) string {
	var terms []byte
	for _, hash := range hashes {
		terms = strconv.AppendUint(append(terms, ' '), uint64(hash>>7), 32) // five characters at most
	}
	return strings.TrimSpace(string(terms))
}

// Indexed narrows a query to the records whose entry in the search table could hold all of the folded words.
func (db *DB) Indexed(table, tenantID string, words []string) func(*sql.Selector) {
	hashes := pieces(tenantID, words)
	terms := spell(hashes[:min(len(hashes), maxQueryTerms)])
	return func(s *sql.Selector) {
		if terms == "" { // one or two Latin letters, which so many records have that reading on is quicker
			return
		}
		s.Where(sql.P(func(b *sql.Builder) {
			b.WriteString(s.C("id") + " IN (SELECT record_id FROM " + table + " WHERE ")
			if db.dialect == dialect.Postgres {
				b.WriteString("string_to_array(terms, ' ') @> string_to_array(").Arg(terms).WriteString(", ' '))")
			} else {
				b.WriteString("n IN (SELECT rowid FROM " + table + "_index WHERE " + table + "_index MATCH ").Arg(terms).WriteString("))")
			}
		}))
	}
}
