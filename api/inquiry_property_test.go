package api_test

import (
	"maps"
	"slices"
	"testing"
)

// staff gives the scenario's other users roles too, and signs in those who are active.
func (s *scenario) staff(n *tenant, me *client) []*client {
	all := []*client{me, n.admin}
	for _, user := range s.data["User"][1:] {
		if n.set("User", user["id"].(string), object{"roles": s.some(list{"r0", "r1", "r2"}, 0, 2)}); user["active"] == true {
			all = append(all, n.signIn(user["id"].(string), user["email"].(string)))
		}
	}
	return all
}

func TestExplainAndWhoCanAgreeWithCheckingEveryUser(t *testing.T) {
	t.Parallel()
	forRandomTenants(t, func(s *scenario, n *tenant, me *client, data universe) {
		staff := s.staff(n, me)
		for range 5 {
			name := oneOf(s, subjects...)
			asked := object{"action": oneOf(s, actions...), "subject": name, "id": oneOf(s, data[name]...)["id"]}
			withField(asked, oneOf(s, append(s.fields(name), "", "", "")...))
			holders := n.admin.post("/who-can", asked)
			if holders.Code == 404 { // a restriction hides the record from the admin too
				continue
			}
			var listed, allowed []string
			for _, holder := range holders.records() {
				listed = append(listed, dig(holder, "user")["id"].(string))
			}
			for _, user := range staff {
				checked, about := user.ask(asked)[0], maps.Clone(asked)
				if user != n.admin {
					same(s.t, user.post("/explain", asked).want(200).object(), checked)
				}
				about["userId"] = user.id
				explained := n.admin.post("/explain", about)
				if explained.Code == 422 { // or hides what decides this user's rights
					continue
				}
				e := explained.want(200).object()
				if same(s.t, e["allowed"], checked["allowed"]); dig(e, "details")["readable"] == true {
					same(s.t, e["reason"], checked["reason"])
				}
				if len(s.file["restrictions"].(list)) == 0 { // so the admin sees every condition's result
					same(s.t, list{asked, replay(asked["action"], dig(e, "details"))}, list{asked, e["allowed"]})
				}
				if checked["allowed"] == true {
					allowed = append(allowed, user.id)
					same(s.t, dig(e, "details", "rule") != nil, true)
				}
			}
			slices.Sort(listed)
			slices.Sort(allowed)
			same(s.t, list{asked, listed}, list{asked, allowed})
		}
	})
}

// replay decides from an explanation's steps alone.
func replay(action any, details object) bool {
	allows := func(action any) bool {
		byRole := map[any]bool{}
		for _, step := range objects(details["steps"]) {
			if step["action"] == action && step["held"] == true {
				byRole[step["role"]] = step["denies"] != true
			}
		}
		return slices.Contains(slices.Collect(maps.Values(byRole)), true)
	}
	if details["readable"] != true {
		return allows("read")
	}
	return allows(action) && ((action != "export" && action != "share") || allows("read"))
}

type right struct{ user, action, subject, field string }

// rights finds the records on which each user has each right: by listing for reads, and by checking for the rest.
func (s *scenario) rights(staff []*client) map[right]list {
	found := map[right]list{}
	for _, user := range staff {
		var checks []object
		for _, name := range subjects {
			page := user.get(routeOf(name))
			if page.Code == 403 {
				continue
			}
			for _, record := range page.records() {
				for _, field := range append(s.fields(name), "") {
					if _, shown := record[field]; shown || field == "" {
						key := right{user.id, "read", name, field}
						found[key] = append(found[key], record["id"])
					}
				}
				for _, action := range []string{"update", "delete", "export"} {
					checks = append(checks, object{"action": action, "subject": name, "id": record["id"]})
				}
			}
		}
		for i, result := range user.ask(checks...) {
			if key := (right{user.id, checks[i]["action"].(string), checks[i]["subject"].(string), ""}); result["allowed"] == true {
				found[key] = append(found[key], checks[i]["id"])
			}
		}
	}
	return found
}

func TestThePreviewEqualsTheDifferenceInListsAfterSaving(t *testing.T) {
	t.Parallel()
	changed := 0
	forRandomTenants(t, func(s *scenario, n *tenant, me *client, _ universe) {
		s.file["restrictions"] = list{} // so that the admin can read, and so count, every record
		n.admin.put("/policy", s.file).want(200)
		staff := s.staff(n, me)
		before := s.rights(staff)
		for range oneOf(s, 1, 3) {
			role := dig(s.file, "roles", oneOf(s, "r0", "r1", "r2"))
			if rules := role["rules"].(list); len(rules) > 0 && s.chance(2) {
				role["rules"] = rules[1:]
			} else {
				role["rules"] = append(rules, s.rule(false))
			}
		}
		if s.chance(3) {
			s.file["restrictions"] = list{s.rule(true)}
		}
		preview := n.admin.post("/policy/preview", s.file).want(200).object()
		same(s.t, encode(s.rights(staff[:1])[right{me.id, "read", "Candidate", ""}]), encode(before[right{me.id, "read", "Candidate", ""}]))
		n.admin.put("/policy", s.file).want(200)
		after, predicted := s.rights(staff), effects(objects(preview["changes"]))

		for _, key := range slices.Concat(slices.Collect(maps.Keys(before)), slices.Collect(maps.Keys(after)), slices.Collect(maps.Keys(predicted))) {
			measured := slices.Contains(subjects, key.subject) && (key.field == "" || (key.action == "read" && slices.Contains(s.fields(key.subject), key.field)))
			if !measured || key.action == "create" || key.action == "share" {
				continue
			}
			for direction, ids := range map[string]list{"gained": minus(after[key], before[key]), "lost": minus(before[key], after[key])} {
				tally := dig(predicted[key], direction)
				count, _ := tally["count"].(float64)
				same(s.t, list{key.user, key.action, key.subject, key.field, direction, count}, list{key.user, key.action, key.subject, key.field, direction, len(ids)})
				if len(ids) > 0 {
					changed++
					examples := column(objects(tally["examples"]), "id")
					same(s.t, list{len(examples), minus(examples, ids), direction == "lost" || preview["widens"] == true}, list{min(3, len(ids)), list{}, true})
				}
			}
		}
	})
	if changed < 100 {
		t.Fatalf("only %d rights changed, which shows little", changed)
	}
}

func effects(changes []object) map[right]object {
	byRight := map[right]object{}
	for _, change := range slices.DeleteFunc(changes, func(c object) bool { return c["after"] == true }) {
		fields := change["fields"].(list)
		if change["whole"] == true {
			fields = append(fields, "")
		}
		for _, user := range objects(change["users"]) {
			for _, action := range change["actions"].(list) {
				for _, field := range fields {
					byRight[right{user["id"].(string), action.(string), change["subject"].(string), field.(string)}] = change
				}
			}
		}
	}
	return byRight
}

func minus(all, some list) list {
	return slices.DeleteFunc(append(list{}, all...), func(item any) bool { return slices.Contains(some, item) })
}
