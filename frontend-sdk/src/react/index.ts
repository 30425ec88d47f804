export { Can, Else } from "./can.js";
export { AbilityProvider, useAbility } from "./provider.js";
