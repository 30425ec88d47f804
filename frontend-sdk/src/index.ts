export { type Ability, createAbility, type Decision, type PublishedRules } from "./ability.js";
export { type Check, type Client, createClient } from "./client.js";
export { ApiError } from "./error.js";
export type { Include, ListQuery, Page, Sort, Where } from "./query.js";
export type { Changes, Field, NewRecord, RecordOf, Resource, Subject } from "./records.js";
export type { Action } from "./subjects.gen.js";
export { watchAbility } from "./watch.js";
