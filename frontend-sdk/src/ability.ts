import { createMongoAbility, type MongoAbility, type RawRuleOf } from "@casl/ability";
import type { Field, Subject } from "./records.js";
import type { Action, Timestamp } from "./subjects.gen.js";

/** The reply of `GET /me/rules`. */
export interface PublishedRules {
  version: string;
  /** Set if the rules, or the facts of records, depend on the clock. From then on, fetch both again. */
  expiresAt?: Timestamp;
  /** The client adds it: milliseconds from the reply until `expiresAt`, corrected for a wrong local clock. */
  _expiresIn?: number;
  rules: {
    action: Action[];
    subject: Subject;
    fields?: string[];
    conditions?: Record<string, unknown>;
    inverted?: boolean;
    reason?: string;
  }[];
}

export interface Decision {
  allowed: boolean;
  /** Why not, if the refusing rule says. */
  reason?: string;
}

/** A record from the server, or a draft: an object with `__typename` and no `id`. */
export interface Instance<S extends Subject> {
  __typename: S;
}

// Inferring the object's own type lets a draft be written in place, with any of its fields.
type Question<Answer> = <T extends Subject | Instance<Subject>>(
  action: Action,
  target: T,
  field?: Field<T extends Instance<infer S> ? S : T & Subject>,
) => Answer;

/** One version of a caller's rules. Asked about a subject's name, it answers "for at least some records". */
export interface Ability {
  /** Undefined until rules have loaded. */
  readonly version: string | undefined;
  readonly expiresAt: Timestamp | undefined;
  readonly can: Question<boolean>;
  readonly cannot: Question<boolean>;
  readonly decide: Question<Decision>;
}

/** Without rules, the ability denies everything. */
export function createAbility(published?: PublishedRules): Ability {
  const casl = createMongoAbility((published?.rules ?? []) as RawRuleOf<MongoAbility>[], {
    detectSubjectType: (record) => (record as Instance<Subject>).__typename,
  });

  function decide(action: Action, target: Subject | Instance<Subject> | undefined, field?: string): Decision {
    // An id without facts is not a record as the server reads it, and its missing keys would pass for nulls.
    const record = Object(target) as Record<string, unknown>;
    if (!target || (("id" in record || "_hidden" in record) && !record._facts)) return { allowed: false };
    // In a record from GraphQL a hidden field is null, so a missing key is one that the query left out.
    if (record._hidden) {
      const unselected = casl
        .rulesFor(action, (target as Instance<Subject>).__typename, field)
        .flatMap((rule) => Object.keys(rule.conditions ?? {}))
        .find((key) => !(key in record));
      if (unselected) return { allowed: false, reason: `Select ${unselected} for this check` };
    }
    const rule = casl.relevantRuleFor(action, target, field);
    return rule && !rule.inverted ? { allowed: true } : { allowed: false, reason: rule?.reason };
  }

  return {
    version: published?.version,
    expiresAt: published?.expiresAt,
    can: (action, target, field) => decide(action, target, field).allowed,
    cannot: (action, target, field) => !decide(action, target, field).allowed,
    decide,
  };
}
