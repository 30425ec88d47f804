import type { Field, RecordOf } from "../records.js";
import type { Timestamp } from "../subjects.gen.js";

type Equality<V> = { $eq?: V; $ne?: V; $in?: V[]; $nin?: V[] };
type Text = string | null | Equality<string | null>;

/** Whom a policy admits. It must not be empty, and if it names `sub` or `groups` it must name `issuer` too. */
export type ClaimConditions = {
  /** A TrustedIssuer's `url`. */
  issuer?: Text;
  sub?: Text;
  /** In lower case, as is `emailDomain`. */
  email?: Text;
  emailDomain?: Text;
  groups?: string | (Equality<string> & { $all?: string[] });
  clientId?: Text;
  $and?: ClaimConditions[];
  $or?: ClaimConditions[];
  $nor?: ClaimConditions[];
};

export interface PolicyTerms {
  conditions: ClaimConditions;
  /** Without it, all of the resource's. */
  scopes?: string[];
  name?: string;
  expiresAt?: Timestamp;
}

/** One of Hiregate's own records. Without `fields`, every field that the giver may share. */
export type RecordToShare = { acceptsRequests?: boolean } & (
  | { candidateId: string; jobId?: never; fields?: Field<"Candidate">[] }
  | { jobId: string; candidateId?: never; fields?: Field<"Job">[] }
);

export interface Shared {
  resource: RecordOf<"SharedResource">;
  policy: RecordOf<"SharingPolicy">;
}

/** A new client or resource server. The server never gives its secret again. */
export interface Registered {
  id: string;
  secret: string;
  record: RecordOf<"PartnerClient">;
}

export interface WitnessState {
  /** The Witness record's. */
  id: string;
  /** How many entries it has cosigned. */
  size: number;
  cosignedAt?: Timestamp;
  /** `refused` means that the witness has seen a different history. */
  problem?: "unreachable" | "unknownLog" | "refused" | "badSignature";
  detail?: string;
}

export interface Witnessing {
  /** With `verifierKey`, what a witness's operator needs in order to know this log. */
  origin: string;
  verifierKey: string;
  size: number;
  quorum: number;
  /** How many entries a quorum has cosigned. */
  witnessedSize: number;
  checkpoint?: string;
  witnesses: WitnessState[];
}

/** A resource server that the caller lets act for them. */
export interface Connection {
  id: string;
  name?: string;
}

export interface ConnectionPreview {
  clientName: string;
  redirectHost: string;
  /** Present if the request was faulty: send the browser there, and ask nothing. */
  redirect?: string;
}

/** Who wants an outside requester to prove their email. */
export interface Gathering {
  tenantName: string;
  clientName: string;
}
