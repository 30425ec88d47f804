import type { Field, RecordOf } from "../records.js";
import type { Timestamp } from "../subjects.gen.js";

export interface NewKey {
  name: string;
  /** Without it, the key has all of its giver's rights. */
  permissions?: bigint;
  expiresAt?: Timestamp;
}

export interface NewShare {
  subject: "Candidate";
  recordId: string;
  actions: readonly ["read"] | readonly ["read", "comment"];
  /** Without it, every field that the giver may share. */
  fields?: readonly Field<"Candidate">[];
  expiresAt: Timestamp;
}

/** A new key or share. The server never gives its token again. */
export interface Minted<S extends "ApiKey" | "Share"> {
  id: string;
  token: string;
  record: RecordOf<S>;
}

export interface Checkpoint {
  /** A signed note, to be kept somewhere else byte for byte. */
  checkpoint: string;
  /** How many entries it covers. */
  size: number;
  verifierKey: string;
}

export interface Proof {
  /** In base64. */
  hashes: string[];
}
