import type { routes, Subjects } from "./subjects.gen.js";

/** Anything that rules govern. */
export type Subject = keyof Subjects;

/** A subject with list, get, create, update and delete routes. */
export type Resource = keyof typeof routes;

export type Field<S extends Subject> = keyof Subjects[S]["fields"] & string;

export type Values<S extends Subject> = Subjects[S]["fields"];
export type Relation<S extends Subject> = keyof Subjects[S]["relations"] & string;
export type IsMany<S extends Subject, R extends Relation<S>> = Subjects[S]["relations"][R] extends { many: true }
  ? true
  : false;
export type Target<S extends Subject, R extends Relation<S>> = Subjects[S]["relations"][R] extends {
  subject: infer T extends Subject;
}
  ? T
  : never;

/** A record as the server sends it, with the relations that `I` includes. A hidden field's key is absent. */
export type RecordOf<S extends Subject, I extends string = never> = {
  id: string;
  __typename: S;
  /** Decisions that the server made for the ability. Absent from the result of a write that the caller cannot read. */
  _facts?: string[];
  /** For `ifMatch`. The client adds it to a record that came alone; the rows of a list have none. */
  _etag?: string;
} & Partial<Values<S>> & {
    [R in Relation<S> & Head<I>]?: IsMany<S, R> extends true
      ? RecordOf<Target<S, R>, Tail<I, R>>[]
      : RecordOf<Target<S, R>, Tail<I, R>> | null;
  };

type Head<Path extends string> = Path extends `${infer First}.${string}` ? First : Path;
type Tail<Path extends string, First extends string> = Path extends `${First}.${infer Rest}` ? Rest : never;

/** Any of the fields that a write may send. */
export type Changes<S extends Subject> = Partial<Omit<Values<S>, Subjects[S]["readOnly"]>>;

/** What a create sends. */
export type NewRecord<S extends Subject> = Changes<S> & Pick<Values<S>, Subjects[S]["required"] & Field<S>>;
