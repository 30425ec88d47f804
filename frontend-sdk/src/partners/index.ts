export { createPartners } from "./partners.js";
export type {
  ClaimConditions,
  Connection,
  ConnectionPreview,
  Gathering,
  PolicyTerms,
  RecordToShare,
  Registered,
  Shared,
  Witnessing,
  WitnessState,
} from "./types.js";
