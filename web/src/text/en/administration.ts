export const roles = {
  title: "Roles",
  detail: "The rule file defines the roles. Give or take one on a user’s page.",
  none: "The rule file defines no roles",
  inherits: (roles: string) => `Includes ${roles}`,
  holders: (n: number) => `${n.toLocaleString("en")} ${n === 1 ? "user" : "users"}`,
  deactivated: (name: string) => `${name} (deactivated)`,
  noHolders: "Nobody holds it directly",
};

export const departments = {
  title: "Departments",
  detail: "A user’s department includes every department below it.",
  none: "No departments yet",
  noneDetail: "Departments decide which candidates a colleague works on.",
  new: "New department",
  create: "Create department",
  actionsFor: (name: string) => `Actions for ${name}`,
  addBelow: "Add below",
  rename: "Rename department",
  move: "Move",
  moveNamed: (name: string) => `Move ${name}`,
  delete: "Delete department",
  confirmDelete: (name: string) => `“${name}” will be deleted. This cannot be undone.`,
  fields: { name: "Name", parentId: "Parent department" },
  parentHint: "With none, it is at the top of the tree.",
};

export const settings = {
  title: "Settings",
  saved: "Saved",
  groups: { company: "Company", passkeys: "Passkeys", lifetimes: "Lifetimes" },
  passkeysDetail: "Change these only if people sign in from a site of your own.",
  fields: {
    name: "Company name",
    rpId: "Relying-party id",
    rpName: "Relying-party name",
    origins: "Allowed origins",
    sessionLifetime: "Session",
    tokenLifetime: "Access token",
    codeLifetime: "One-time code",
  },
  hints: {
    name: "Shown in the app and in invitations.",
    rpId: "The domain that new passkeys belong to. Empty means this server’s host.",
    rpName: "What a browser may call this site when it saves a passkey.",
    origins: "Other sites that may use passkeys and call the API, such as https://jobs.example.com.",
    sessionLifetime: "How long a sign-in lasts.",
    tokenLifetime: "How long a token for the API works.",
    codeLifetime: "How long an emailed code works.",
  },
};
