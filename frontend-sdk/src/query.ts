import type { Field, IsMany, RecordOf, Relation, Subject, Target, Values } from "./records.js";
import type { Subjects } from "./subjects.gen.js";

// Subjects refer to each other in cycles, so the types count down to the server's limit on relation depth.
type Depth = 0 | 1 | 2 | 3 | 4;
type Less = [never, 0, 1, 2, 3];

/** A relation, dotted for depth. */
export type Include<S extends Subject> = RelationPath<S, 4>;

type RelationPath<S extends Subject, D extends Depth> = D extends 0
  ? never
  : { [R in Relation<S>]: R | `${R}.${RelationPath<Target<S, R>, Less[D]>}` }[Relation<S>];

/** A field to sort by; `-` reverses it. Lists and JSON have no order. */
export type Sort<S extends Subject> = {
  [F in Field<S>]: NonNullable<Values<S>[F]> extends object ? never : F | `-${F}`;
}[Field<S>];

/** A filter in the rule file's condition language. */
export type Where<S extends Subject> = { [T in Test<S, "", 4> as T["path"]]?: T["test"] } & {
  $and?: Where<S>[];
  $or?: Where<S>[];
  $nor?: Where<S>[];
};

type Test<S extends Subject, Prefix extends string, D extends Depth> =
  | { [F in Field<S>]: { path: `${Prefix}${F}`; test: FieldTest<S, F> } }[Field<S>]
  | (D extends 0
      ? never
      : {
          [R in Relation<S>]: IsMany<S, R> extends true
            ? { path: `${Prefix}${R}`; test: { $elemMatch: Where<Target<S, R>> } }
            : Test<Target<S, R>, `${Prefix}${R}.`, Less[D]>;
        }[Relation<S>]);

type FieldTest<S extends Subject, F extends Field<S>, V = Values<S>[F]> = [V] extends [(infer Item)[]]
  ? Item | (Equality<Item> & { $all?: Item[] })
  : [NonNullable<V>] extends [object]
    ? never
    : | V
      | (Equality<V> &
          (F extends Subjects[S]["times"] ? Order<V> : NonNullable<V> extends number ? Order<V> : unknown));

type Equality<V> = { $eq?: V; $ne?: V; $in?: V[]; $nin?: V[] };
type Order<V> = Partial<Record<"$lt" | "$lte" | "$gt" | "$gte", NonNullable<V>>>;

export interface ListQuery<S extends Subject, I extends Include<S> = never> {
  where?: Where<S>;
  sort?: readonly Sort<S>[];
  /** Text to search for. */
  q?: string;
  include?: readonly I[];
  limit?: number;
  /** The `next` of the page before. */
  cursor?: string | null;
  /** Asks for `total`. */
  count?: boolean;
}

export interface Page<S extends Subject, I extends string = never> {
  data: RecordOf<S, I>[];
  next: string | null;
  total?: number;
}

type Parameter = string | number | boolean | object | null | undefined;

/** Spells a query for a URL, with its `?`, leaving out what is empty. */
export function queryString(query: object): string {
  const search = new URLSearchParams();
  for (const [name, value] of Object.entries(query as Record<string, Parameter>)) {
    if (value === undefined || value === null || value === false) continue;
    const text = Array.isArray(value)
      ? value.join()
      : typeof value === "object"
        ? JSON.stringify(value)
        : String(value);
    if (text) search.set(name, text);
  }
  const text = search.toString();
  return text && `?${text}`;
}
