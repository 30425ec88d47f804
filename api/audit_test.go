package api_test

import (
	"bytes"
	"context"
	"fmt"
	"strings"
	"testing"

	"golang.org/x/mod/sumdb/note"
	"golang.org/x/mod/sumdb/tlog"
)

// story returns the entries from a number on, as "action subject fields via".
func (n *tenant) story(from int) (lines []string) {
	check(n.t, n.Audit.Flush(context.Background()))
	for _, e := range n.admin.pages("/audit-entries", "sort", "number", "where", fmt.Sprintf(`{"number": {"$gte": %d}}`, from)) {
		line := fmt.Sprint(e["action"], " ", e["subject"], " ", e["fields"], " ", e["via"], map[any]string{true: " refused"}[e["refused"]])
		lines = append(lines, strings.ReplaceAll(line, " <nil>", ""))
	}
	return lines
}

func (n *tenant) checkpoint() (text []byte, size int) {
	c := n.admin.get("/audit/checkpoint").want(200).object()
	return []byte(c["checkpoint"].(string)), int(c["size"].(float64))
}

func TestTheLogRecordsWhoDidWhatAndNoPersonalValue(t *testing.T) {
	withMail(t, func(t *testing.T, m *mailed) {
		o := furnish(m.tenant)
		_, start := o.checkpoint()
		key := o.recruiter.mint("/api-keys", object{"name": "Sync"})
		ada := "/candidates/" + o.ada
		key.patch(ada, object{"salary": 987654, "phone": "555"}).want(200)
		key.with("If-Match", `"old"`).patch(ada, object{"name": "Undone"}).want(412)
		key.get("/exports/candidates", "q", "ada").want(200)
		o.admin.patch("/users/"+o.auditor.id, object{"roles": list{"member"}}).want(200)
		m.join("newcomer")
		reviewer := o.recruiter.mint("/shares", sharing(o.ada, object{"fields": list{"name"}}))
		reviewer.get(ada).want(200)
		o.interviewer.patch(ada, object{"name": "X"}).want(403)
		o.interviewer.get("/candidates/" + o.bob).want(404)
		o.interviewer.get("/candidates/janedoehasdiabetesxx").want(404)
		story := o.story(start)
		story[2] = story[2][:len("export Candidate id")]
		same(t, story, list{
			"create ApiKey name token", "update Candidate phone salary key", "export Candidate id", "update User roles token",
			"create User email name roles token", "invite User token", "signIn User session", "addPasskey User public",
			"create Share actions expiresAt fields recordId subject token", "read Candidate share", "update Candidate token refused", "read Candidate token refused",
		})
		byKey := o.admin.get("/audit-entries", "where", encode(object{"credentialId": key.id, "action": "update"})).records()[0]
		same(t, list{byKey["actorId"], byKey["recordId"]}, list{o.recruiter.id, o.ada})
		o.admin.get("/audit-entries", "limit", "500").lacks("987654", "member", "Ada", "@", "newcomer", "Sync")

		o.recruiter.get("/audit-entries").want(403)
		o.admin.delete("/audit-entries/" + byKey["id"].(string)).want(405)
		same(t, o.newTenant(t).admin.get("/audit-entries", "where", encode(object{"recordId": o.ada})).records(), list{})
		kept, _ := o.checkpoint()
		o.admin.post(ada+"/erase", nil).want(200)
		same(t, must(o.Audit.Verify(o.unrestricted(), kept)).Faults, nil)
	})
}

func TestAReadDoesNotWaitForTheWriter(t *testing.T) {
	inOffice(t, func(t *testing.T, o *office) {
		_, start := o.checkpoint()
		check(t, o.Gate.Write(o.unrestricted(), func(context.Context) error {
			o.recruiter.get("/candidates/" + o.ada).want(200)
			o.auditor.get("/candidates").want(403)
			return nil
		}))
		same(t, o.story(start), list{"read Candidate token", "read Candidate token refused"})
	})
}

func TestProofsVerifyWithTlogAlone(t *testing.T) {
	inOffice(t, func(t *testing.T, o *office) {
		open := func() (int64, tlog.Hash) {
			c := o.admin.get("/audit/checkpoint").object()
			opened := must(note.Open([]byte(c["checkpoint"].(string)), note.VerifierList(must(note.NewVerifier(c["verifierKey"].(string))))))
			return int64(c["size"].(float64)), must(tlog.ParseHash(strings.Split(opened.Text, "\n")[2]))
		}
		path := func(proof object) (hashes []tlog.Hash) {
			for _, hash := range proof["hashes"].(list) {
				hashes = append(hashes, must(tlog.ParseHash(hash.(string))))
			}
			return hashes
		}
		oldSize, oldRoot := open()
		o.admin.imports("name\n" + strings.Repeat("Eve\n", 700)).want(200)
		size, root := open()
		same(t, size, oldSize+700)
		included := o.admin.get("/audit/inclusion", "number", "3", "size", encode(size)).want(200).object()
		check(t, tlog.CheckRecord(path(included), size, root, 3, tlog.RecordHash([]byte(included["leaf"].(string)))))
		check(t, tlog.CheckTree(path(o.admin.get("/audit/consistency", "from", encode(oldSize), "size", encode(size)).object()), size, root, oldSize, oldRoot))
		for _, bad := range [][2]string{{"0", "5"}, {"6", "5"}, {"1", "99999"}, {"x", "5"}} {
			o.admin.get("/audit/consistency", "from", bad[0], "size", bad[1]).want(400)
		}
		partial := o.withOwnRole(`{"action": "read", "subject": "AuditEntry", "conditions": {"subject": "Job"}}`)
		partial.get("/audit/inclusion", "number", "3", "size", "5").want(403)
		partial.get("/audit/checkpoint").want(403)
	})
}

func TestVerifyNamesThePlaceOfTampering(t *testing.T) {
	const entry = " WHERE tenant_id = $1 AND number = "
	cases := map[string][]string{
		"entry 5 has been edited":  {"UPDATE audit_entries SET actor_id = 'someone'" + entry + "5"},
		"entry 6 has been removed": {"DELETE FROM audit_entries" + entry + "6"},
		"entry 7 has been edited, moved": {
			"UPDATE audit_entries SET number = -1" + entry + "7", "UPDATE audit_entries SET number = 7" + entry + "8", "UPDATE audit_entries SET number = 8" + entry + "-1",
		},
		"entry 9 has been removed": {"DELETE FROM audit_entries WHERE tenant_id = $1 AND number >= 9"},
		"cut short at entry 8":     {"DELETE FROM audit_entries WHERE tenant_id = $1 AND number >= 8", "DELETE FROM audit_hashes WHERE tenant_id = $1 AND place >= 15"},
		"roles changed behind":     {`UPDATE users SET roles = '["admin"]' WHERE tenant_id = $1 AND name = 'accountant'`},
		": roles changed":          {"INSERT INTO user_roles SELECT tenant_id, id, 'admin' FROM users WHERE tenant_id = $1 AND name = 'accountant'"},
		"permissions changed":      {"UPDATE api_keys SET permissions = NULL WHERE tenant_id = $1"},
		"is gone":                  {"DELETE FROM api_keys WHERE tenant_id = $1"},
		"source changed":           {"UPDATE rule_files SET source = '{}' WHERE tenant_id = $1"},
	}
	onBoth(t, func(t *testing.T, first *tenant) {
		for place, statements := range cases {
			o := furnish(first.newTenant(t))
			o.admin.mint("/api-keys", object{"name": "K", "permissions": "2"})
			kept, size := o.checkpoint()
			report := must(o.Audit.Verify(o.unrestricted(), kept))
			same(t, list{report.Faults, report.Covered}, list{nil, size})
			for _, statement := range statements {
				o.execute(statement, o.id)
			}
			holds(t, strings.Join(must(o.Audit.Verify(o.unrestricted(), kept)).Faults, "\n"), true, place)
		}

		o := furnish(first.newTenant(t))
		o.execute(`UPDATE users SET roles = '["admin"]' WHERE id = $1`, o.auditor.id)
		o.admin.patch("/users/"+o.auditor.id, object{"roles": list{"member"}}).want(200)
		holds(t, must(o.Audit.Verify(o.unrestricted(), nil)).Faults[0], true, o.auditor.id+": roles changed", "and entry")

		// With the tree rebuilt too, only the checkpoint can tell.
		kept, size := first.checkpoint()
		for _, table := range []string{"audit_entries", "audit_hashes"} {
			first.execute("DELETE FROM "+table+" WHERE tenant_id = $1", first.id)
		}
		for range size {
			first.add("Candidate", object{"name": "Filler"})
		}
		holds(t, must(first.Audit.Verify(first.unrestricted(), kept)).Faults[0], true, "rewritten")
		if _, err := first.Audit.Verify(first.unrestricted(), bytes.Replace(kept, []byte(fmt.Sprintf("\n%d\n", size)), []byte("\n1\n"), 1)); err == nil {
			t.Fatal("an altered checkpoint was believed")
		}
	})
}
