const entries = (n: number) => `${n.toLocaleString("en")} ${n === 1 ? "entry" : "entries"}`;

export const partners = {
  title: "Partners",
  detail: "The systems of other organisations that take part in sharing.",
  actionsFor: (name: string) => `Actions for ${name}`,
  fixed: "This cannot be changed. To use another, add it afresh.",
  programs: {
    title: "Partner programs",
    detail: "Clients ask for access, and resource servers keep things to share.",
    none: "No programs yet. A partner needs a client to read what is shared with them.",
    add: "Add program",
    edit: "Edit program",
    register: "Register",
    kinds: { client: "Client", resourceServer: "Resource server" },
    kindHints: {
      client: "A partner’s own software, such as an agency’s portal.",
      resourceServer: "A system that asks Hiregate who may open its contents, such as a store of recordings.",
    },
    fields: {
      name: { label: "Name", hint: "Shown to colleagues, and to the people who use it." },
      kind: { label: "Kind" },
      claimsRedirectUris: {
        label: "Claims redirect URIs",
        hint: "Where people return after proving their email. Each must match exactly.",
      },
      audiences: { label: "Audiences", hint: "Its client ids at identity providers, as they appear in ID tokens." },
      scopes: { label: "Extra scopes", hint: "Those that it may ask for beyond a ticket’s own." },
      redirectUris: {
        label: "Redirect URIs",
        hint: "Where colleagues return after connecting it. Each must match exactly.",
      },
      ownerId: { label: "Acts for", hint: "With its secret alone, it registers resources in this person’s name." },
    },
    actsFor: (name: string) => `Acts for ${name}`,
    id: "Client id",
    secret: "Client secret",
    discovery: "Discovery",
    ready: "Give these to the program’s operator",
    once: "Copy it now: it is not shown again.",
    replaceSecret: "Replace secret",
    confirmReplace: (name: string) =>
      `The secret of “${name}” will stop working at once. You will see the new one next.`,
    removal: {
      title: "Delete program",
      warning: (name: string) =>
        `“${name}” will stop working at once, and its grants, requests and resources go with it. This cannot be undone.`,
    },
  },
  issuers: {
    title: "Identity providers",
    detail: "OpenID Connect issuers whose word you take for who a partner is.",
    none: "No providers yet. Partners can still prove their email with a one-time code.",
    add: "Add provider",
    edit: "Edit provider",
    fields: {
      name: { label: "Name" },
      url: { label: "Issuer URL", hint: "Exactly as it appears in the “iss” of its ID tokens." },
      emailDomains: { label: "Email domains", hint: "It is believed only about addresses in these. Write * for all." },
    },
    anyDomain: "Whoever runs this provider can then pass as any address, at any company.",
    vouchesFor: (domains: string) => `Vouches for addresses at ${domains}`,
    vouchesForAll: "Vouches for any address",
    removal: {
      title: "Delete provider",
      warning: (name: string) =>
        `ID tokens from “${name}” will no longer be accepted, and the grants and requests that rest on them end at once.`,
    },
  },
  witnesses: {
    title: "Witnesses",
    detail: "Other organisations cosign the audit log, so that nobody can rewrite it unseen.",
    none: "No witnesses yet.",
    add: "Add witness",
    edit: "Edit witness",
    fields: {
      name: { label: "Name" },
      url: { label: "URL", hint: "Its address, without /add-checkpoint." },
      verifierKey: { label: "Verifier key", hint: "From its operator, in the form name+id+key." },
    },
    cosigned: (size: number, time: string) => `Cosigned ${entries(size)} · ${time}`,
    notYet: "Has not cosigned yet",
    problems: {
      refused: {
        title: "This witness has seen a different history",
        advice:
          "The audit log may have been rewritten, or restored from a backup. Tell whoever runs this server, and have them run “hiregate audit verify”.",
      },
      unreachable: { title: "It cannot be reached", advice: "Hiregate keeps trying. If this lasts, check the URL." },
      unknownLog: { title: "It does not know this log", advice: "Send its operator the origin and key below." },
      badSignature: { title: "Its signature does not match", advice: "Check the verifier key with its operator." },
    },
    progress: (witnessed: number, size: number) => `${witnessed.toLocaleString("en")} of ${entries(size)} witnessed`,
    introduce: "A witness’s operator needs these to know your log.",
    origin: "Origin",
    logKey: "Log key",
    quorum: "Witnesses that must cosign",
    require: "New access waits for the witnesses",
    requireHint: "A sharing policy then grants nothing until it is cosigned. Revoking never waits.",
    tooFew: "There are too few witnesses for this, so new policies will grant nothing.",
    removal: {
      title: "Delete witness",
      warning: (name: string) => `“${name}” will get no more checkpoints, and will no longer count towards the quorum.`,
    },
  },
};

export const connect = {
  title: "Connect a system",
  ask: (name: string) => `Connect ${name}?`,
  detail: "It asks to act for you. It gets no access to candidates or jobs.",
  abilities: [
    "Register what it keeps for you, so that you can share it",
    "Ask whether a partner may open those things",
  ],
  approve: "Connect",
  decline: "Decline",
  afterwards: (host: string) => `Either way, you will return to ${host}. You can disconnect it under “Shared outside”.`,
  bad: "This system cannot be connected",
};

export const gather = {
  title: "Confirm your email",
  detail: (client: string, tenant: string) => `${client} is asking ${tenant} for access on your behalf.`,
  email: "Work email",
  emailHint: (tenant: string) => `${tenant} will see this address. No account is made.`,
  otherAddress: "Use another address",
  cancel: (client: string) => `Cancel and return to ${client}`,
  expired: "This page has expired",
  expiredDetail: "Go back to the program that sent you here, and try again.",
};
