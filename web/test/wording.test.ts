// @vitest-environment jsdom
import { expect, test } from "vitest";
import { comparablesOf, subjects } from "../src/access/file/schema";
import { sentenceOf } from "../src/access/words/sentence";
import { wording } from "../src/text/ja/wording";

const read = (more) => sentenceOf({ action: "read", subject: "Candidate", ...more }, false);

test.each([
  [{ salary: { $gte: 1, $lt: 5 } }, "salary is at least 1 and salary is below 5"],
  [{ tags: { $nin: ["a", "b"] } }, "tag list includes none of “a”, “b”"],
  [{ createdAt: { $gt: "${now-30d}" } }, "creation time is after 30 days ago"],
  [{ source: "${user.attributes.agency}" }, "source is the user’s “agency”"],
  [{ "owner.name": { $ne: "A" } }, "owner exists and its name is not “A”"],
  [{ name: "A", $or: [{ url: null }, { phone: null }] }, "name is “A” and (link is empty or phone is empty)"],
  [{ $nor: [{ name: "A", url: null }] }, "it is not so that (name is “A” and link is empty)"],
  [{ notes: { $elemMatch: { private: true } } }, "for one of the notes, private is true"],
  [{ tags: { $in: [] } }, '{"tags":{"$in":[]}}'],
  [{ name: { $regex: "A" } }, '{"name":{"$regex":"A"}}'],
  [{ constructor: 1 }, '{"constructor":1}'],
])("%j reads as: %s", (conditions, words) => {
  expect(read({ conditions }).text).toBe(`Can read candidates where ${words}`);
});

test("a short wording is not used where there is a further condition", () => {
  const conditions = { departmentId: { $in: "${user.departmentIds}" }, name: "A" };
  expect(read({ conditions }).text).toContain("name is “A”");
});

test("when and after are worded", () => {
  const when = { days: ["sat", "sun"], timeZone: "UTC", not: { networks: "192.0.2.0/24" } };
  expect(read({ action: "update", when, after: { status: "hired" } }).notes).toEqual([
    "Applies only on Saturday or Sunday (UTC)",
    "Does not apply from 192.0.2.0/24",
    "What must hold after an update: status is “hired”",
  ]);
});

test("every field and relation that the builder offers has a Japanese name", () => {
  const names = subjects.flatMap((subject) => comparablesOf(subject)).flatMap((path) => path.split("."));
  expect(names).toContain("salary");
  expect(names.filter((name) => !wording.fields[name] && !wording.relations[name])).toEqual([]);
});
