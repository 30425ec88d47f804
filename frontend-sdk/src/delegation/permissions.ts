import type { Subject } from "../records.js";
import { type Action, delegatingActions, permissionBits } from "../subjects.gen.js";

export interface Permission {
  action: Action;
  subject: Subject;
}

/** Every pair that has a bit. */
export const allPermissions: readonly Permission[] = (Object.keys(permissionBits) as Subject[]).flatMap((subject) =>
  (Object.keys(permissionBits[subject]) as Action[]).map((action) => ({ action, subject })),
);

/** False for what no key may do, whatever its giver may: hand on access that would outlive it. */
export const keyCanHold = ({ action, subject }: Permission): boolean => !delegatingActions[subject]?.includes(action);

const bitOf = ({ action, subject }: Permission) => 1n << BigInt(permissionBits[subject][action]);

export const encodePermissions = (permissions: readonly Permission[]): bigint =>
  permissions.reduce((bits, permission) => bits | bitOf(permission), 0n);

/** A negative number holds nothing, though in two's complement it would hold nearly everything. */
export const hasPermission = (bits: bigint, action: Action, subject: Subject): boolean =>
  bits > 0n && (bits & bitOf({ action, subject })) !== 0n;

/** Bits that mean nothing are left out, as the server leaves them out. */
export const decodePermissions = (bits: bigint): Permission[] =>
  allPermissions.filter(({ action, subject }) => hasPermission(bits, action, subject));

/** Undefined unless the server would take the text. `BigInt` alone also reads "", "-1" and "0x10". */
export const parsePermissions = (text: string): bigint | undefined =>
  /^\d{1,1000}$/.test(text) ? BigInt(text) : undefined;
