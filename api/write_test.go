package api_test

import (
	"sync"
	"testing"
)

func TestACreateFillsInDefaultsAndNormalises(t *testing.T) {
	onBoth(t, func(t *testing.T, n *tenant) {
		created := n.admin.post("/candidates", object{"name": "Ada", "email": "ADA@Mail.example", "salary": 0, "tags": list{"b", "a", "b"}})
		record := created.want(201).object()
		same(t, list{record["status"], record["email"], record["salary"], record["tags"]}, list{"active", "ada@mail.example", 0, list{"b", "a"}})
		created.want(201, `"phone":null`)
		same(t, n.admin.get("~"+created.Header().Get("Location")).object(), record)
		n.admin.post("/interviews", object{"candidateId": record["id"], "title": "Call", "startsAt": "2027-03-01T18:30:00.1239+09:00"}).
			want(201, `"startsAt":"2027-03-01T09:30:00.123Z"`, `"interviewerIds":[]`)
		n.admin.post("/users", object{"name": "B", "email": "b@example.com", "attributes": object{"level": 3}}).want(201, `"active":true`, `"level":3`)
	})
}

func TestAnUpdateIsJudgedBeforeAndAfter(t *testing.T) {
	inOffice(t, func(t *testing.T, o *office) {
		ada := "/candidates/" + o.ada
		o.recruiter.patch(ada, object{"departmentId": o.platform}).want(200)
		o.recruiter.patch(ada, object{"departmentId": o.design, "name": "Moved"}).want(403)
		o.recruiter.post("/candidates", object{"name": "X", "departmentId": o.design}).want(403)
		o.recruiter.patch(ada, object{"status": "hired"}).want(200)
		o.recruiter.patch(ada, object{"status": "hired"}).want(403, "Only an admin can change a hired candidate")
		o.recruiter.delete(ada).want(403)
		same(t, o.admin.names(), list{"Ada", "Bob", "Cy", "Dee"})
	})
}

func TestAnIDThatCannotBeReadIsLikeOneThatDoesNotExist(t *testing.T) {
	inOffice(t, func(t *testing.T, o *office) {
		book := func(candidate string) string {
			return o.recruiter.post("/interviews", object{"candidateId": candidate, "title": "Call", "startsAt": someTime}).want(422).Body.String()
		}
		same(t, book(o.cy), book("nobody"))
		same(t, o.recruiter.get("/candidates/"+o.cy).want(404).object(), o.recruiter.get("/candidates/nobody").object())
	})
}

func TestAWriteThatCannotBeReadBackGivesOnlyItsID(t *testing.T) {
	onBoth(t, func(t *testing.T, n *tenant) {
		writer := n.withRules(`{"action": "create", "subject": "Candidate", "fields": ["name"]}`)
		created := writer.post("/candidates", object{"name": "Ada"})
		same(t, created.object(), object{"id": created.id(), "__typename": "Candidate"})
		writer.post("/candidates", object{"name": "Ada", "salary": nil}).want(403, "salary")
	})
}

func TestIfMatch(t *testing.T) {
	inOffice(t, func(t *testing.T, o *office) {
		ada := "/candidates/" + o.ada
		first := o.admin.get(ada).Header().Get("ETag")
		second := o.admin.with("If-Match", first).patch(ada, object{"title": "One"}).want(200).Header().Get("ETag")
		o.admin.with("If-Match", first).patch(ada, object{"title": "Two"}).want(412)
		o.admin.with("If-Match", first).delete(ada).want(412)
		o.interviewer.with("If-Match", first).patch(ada, object{"title": "Two"}).want(403)
		same(t, o.admin.get(ada).object()["title"], "One")
		o.admin.with("If-Match", second).delete(ada).want(204)
	})
}

func TestDeleting(t *testing.T) {
	inOffice(t, func(_ *testing.T, o *office) {
		o.admin.delete("/departments/"+o.design).want(409, "in use")
		o.admin.delete("/users/"+o.interviewer.id).want(409, "in use")
		o.admin.delete("/candidates/" + o.cy).want(204)
		o.admin.get("/interviews/" + o.cyInterview).want(404)
		o.admin.delete("/departments/"+o.design).want(409, "in use")
		o.admin.patch("/users/"+o.both.id, object{"departmentIds": list{}}).want(200)
		o.admin.delete("/departments/" + o.design).want(204)
	})
}

func TestMovingADepartmentChangesNoOther(t *testing.T) {
	inOffice(t, func(t *testing.T, o *office) {
		o.admin.patch("/departments/"+o.design, object{"parentId": o.engineering}).want(200)
		same(t, o.admin.get("/departments", "sort", "name").column("parentId"), list{o.engineering, nil, o.engineering})
		same(t, o.recruiter.names(), list{"Ada", "Bob", "Cy"})
		o.admin.patch("/departments/"+o.engineering, object{"parentId": o.platform}).want(422, "cycle")
		o.admin.patch("/departments/"+o.engineering, object{"parentId": o.engineering}).want(422, "cycle")
	})
}

func TestNobodyWidensTheirOwnRights(t *testing.T) {
	onBoth(t, func(_ *testing.T, n *tenant) {
		clerk := n.withRules(`{"action": ["read", "create", "update"], "subject": "User", "fields": ["name", "email", "roles"]}`)
		clerk.patch("/users/"+clerk.id, object{"roles": list{"tester", "admin"}}).want(403, "do not hold")
		clerk.post("/users", object{"name": "X", "email": "x@example.com", "roles": list{"admin"}}).want(403, "do not hold")
		clerk.post("/users", object{"name": "X", "email": "x@example.com", "roles": list{"tester"}}).want(201)
		clerk.patch("/users/"+n.admin.id, object{"roles": list{"admin", "tester"}}).want(200)
		clerk.patch("/users/"+n.admin.id, object{"email": "clerk@example.com"}).want(403, "cannot grant")
		clerk.post("/users/"+n.admin.id+"/invitation", object{"lostDevice": true}).want(403, "cannot grant")
		n.admin.patch("/users/"+n.admin.id, object{"email": "new@example.com"}).want(403, "own email")
		n.admin.patch("/users/"+clerk.id, object{"roles": list{"wizard"}}).want(422, "wizard")
	})
}

func TestTheLastAdminStaysEvenAgainstTwoRequestsAtOnce(t *testing.T) {
	onBoth(t, func(t *testing.T, n *tenant) {
		me := "/users/" + n.admin.id
		n.admin.patch(me, object{"roles": list{}}).want(409, "last active user")
		n.admin.patch(me, object{"active": false}).want(409)
		n.admin.delete(me).want(409)
		second := n.user("second", "admin")
		for range 10 {
			var group sync.WaitGroup
			var codes [2]int
			for i, admin := range []*client{n.admin, second} {
				group.Go(func() { codes[i] = admin.patch("/users/"+admin.id, object{"active": false}).Code })
			}
			group.Wait()
			same(t, list{min(codes[0], codes[1]), max(codes[0], codes[1])}, list{200, 409})
			n.set("User", n.admin.id, object{"active": true})
			n.set("User", second.id, object{"active": true})
		}
	})
}

func TestCheck(t *testing.T) {
	inOffice(t, func(t *testing.T, o *office) {
		booking := func(candidate string) object {
			return object{"action": "create", "subject": "Interview", "data": object{"candidateId": candidate}}
		}
		same(t, column(o.both.ask(
			object{"action": "create", "subject": "Candidate"},
			object{"action": "delete", "subject": "Candidate"},
			booking(o.cy), booking(o.ada), booking(o.bob),
			object{"action": "update", "subject": "Candidate", "id": o.cy, "data": object{"status": "hired"}},
			object{"action": "update", "subject": "Candidate", "id": o.cy, "data": object{"departmentId": o.platform}},
			object{"action": "read", "subject": "Candidate", "id": ""},
		), "allowed"), list{true, false, true, false, false, true, false, false})
		same(t, o.both.ask(object{"action": "read", "subject": "Candidate", "id": o.ada, "field": "salary"}),
			list{object{"allowed": false, "reason": "Interviewers do not see personal details"}})
		same(t, o.admin.get("/candidates/" + o.cy).object()["status"], "active")
	})
}
