export { createAuth } from "./auth.js";
export type { AccessToken, Invitation, Invitee, Passkey, Role, Session } from "./types.js";
