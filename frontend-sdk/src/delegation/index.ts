export { createDelegation } from "./delegation.js";
export {
  allPermissions,
  decodePermissions,
  encodePermissions,
  hasPermission,
  keyCanHold,
  parsePermissions,
  type Permission,
} from "./permissions.js";
export type { Checkpoint, Minted, NewKey, NewShare, Proof } from "./types.js";
