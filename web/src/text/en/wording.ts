import type { Action, Field, Subject } from "@hiregate/sdk";

type AnyField = { [S in Subject]: Field<S> }[Subject];
type Compare = (field: string, value: string) => string;

const and = (items: string[]) => new Intl.ListFormat("en-GB").format(items);
const or = (items: string[]) => new Intl.ListFormat("en-GB", { type: "disjunction" }).format(items);

const subjects: Record<Subject | "all", string> = {
  all: "all records",
  Application: "applications",
  Attachment: "files",
  Candidate: "candidates",
  Department: "departments",
  Interview: "interviews",
  Job: "jobs",
  Note: "notes",
  Offer: "offers",
  Policy: "access rules",
  Scorecard: "scorecards",
  StageChange: "stage changes",
  Tenant: "company settings",
  User: "users",
};

const actions: Record<Action | "manage", string> = {
  manage: "everything",
  create: "create",
  read: "read",
  update: "update",
  delete: "delete",
  export: "export",
  share: "share",
};

const fields: Record<AnyField, string> = {
  id: "id",
  createdAt: "creation time",
  updatedAt: "last change",
  active: "active",
  actorId: "actor",
  address: "address",
  applicant: "applicant details",
  applicationId: "application",
  approved: "approved",
  approverId: "approver",
  attributes: "attributes",
  authorId: "author",
  candidateId: "candidate",
  codeLifetime: "code lifetime",
  comment: "comment",
  company: "company",
  confidential: "confidential",
  content: "content",
  currency: "currency",
  departmentId: "department",
  departmentIds: "department list",
  description: "description",
  email: "email",
  endsAt: "end",
  erasedAt: "erasure time",
  forPanel: "for the panel",
  interviewerIds: "panel",
  interviewId: "interview",
  jobId: "job",
  location: "location",
  message: "message",
  name: "name",
  origins: "origin list",
  ownerId: "owner",
  parentId: "parent",
  phone: "phone",
  private: "private",
  ratings: "ratings",
  recommendation: "recommendation",
  rejectionReason: "rejection reason",
  roles: "role list",
  rpId: "relying-party id",
  rpName: "relying-party name",
  salary: "salary",
  sessionLifetime: "session lifetime",
  size: "size",
  slug: "slug",
  source: "source",
  stage: "stage",
  stages: "stage list",
  startsAt: "start",
  status: "status",
  submitted: "submitted",
  tags: "tag list",
  teamIds: "hiring team",
  terms: "terms",
  text: "text",
  timeZone: "time zone",
  title: "title",
  tokenLifetime: "token lifetime",
  unconfirmed: "unconfirmed",
  url: "link",
};

/** Relations and values whose own name is not already the word. */
const relations: Record<string, string> = { attachments: "files", history: "stage changes" };
const values: Record<string, string> = { strong_no: "strong no", strong_yes: "strong yes" };

const operators: Record<string, Compare> = {
  $eq: (field, value) => `${field} is ${value}`,
  $ne: (field, value) => `${field} is not ${value}`,
  $in: (field, values) => `${field} is one of ${values}`,
  $nin: (field, values) => `${field} is none of ${values}`,
  $lt: (field, value) => `${field} is below ${value}`,
  $lte: (field, value) => `${field} is at most ${value}`,
  $gt: (field, value) => `${field} is above ${value}`,
  $gte: (field, value) => `${field} is at least ${value}`,
};

const timeOperators: Record<string, Compare> = {
  $lt: (field, value) => `${field} is before ${value}`,
  $lte: (field, value) => `${field} is no later than ${value}`,
  $gt: (field, value) => `${field} is after ${value}`,
  $gte: (field, value) => `${field} is no earlier than ${value}`,
};

const listOperators: Record<string, Compare> = {
  $eq: (field, value) => `${field} includes ${value}`,
  $ne: (field, value) => `${field} does not include ${value}`,
  $in: (field, values) => `${field} includes any of ${values}`,
  $nin: (field, values) => `${field} includes none of ${values}`,
  $all: (field, values) => `${field} includes all of ${values}`,
};

/** The parts from which a rule's sentence is built. */
export const wording = {
  subjects,
  actions,
  fields,
  relations,
  values,
  operators,
  timeOperators,
  listOperators,
  days: {
    mon: "Monday",
    tue: "Tuesday",
    wed: "Wednesday",
    thu: "Thursday",
    fri: "Friday",
    sat: "Saturday",
    sun: "Sunday",
  },
  placeholders: {
    "${user.id}": "the user",
    "${user.email}": "the user’s email",
    "${user.departmentIds}": "the user’s departments",
    "${now}": "now",
  },
  attribute: (key: string) => `the user’s “${key}”`,
  ago: (span: string) => `${span} ago`,
  ahead: (span: string) => `${span} from now`,
  empty: "empty",
  yes: "true",
  no: "false",
  quote: (text: string) => `“${text}”`,
  brackets: (text: string) => `(${text})`,
  list: and,
  commas: (items: string[]) => items.join(", "),
  path: (steps: string[]) => steps.join("’s "),
  existing: (relation: string, comparison: string) => `${relation} exists and its ${comparison}`,
  anyRecord: "anything goes",
  some: (relation: string, condition: string) => `for one of the ${relation}, ${condition}`,
  joined: {
    all: (parts: string[]) => parts.join(" and "),
    any: (parts: string[]) => parts.join(" or "),
    none: (parts: string[]) =>
      parts.length > 1 ? `neither ${parts.join(" nor ")}` : `it is not so that ${parts.join("")}`,
  },
  which: "Which ones",
  headings: { all: "all of these:", any: "any of these:", none: "none of these:" },
  someHeading: (relation: string) => `for one of the ${relation}, all of these:`,
  where: (records: string, condition: string) => `${records} where ${condition}`,
  certain: (records: string) => `certain ${records}`,
  inTheirDepartments: (records: string) => `${records} in their departments`,
  theirOwn: (records: string) => `${records} that they authored`,
  fieldsOf: (fields: string[], records: string) => `${fields.join(", ")} of ${records}`,
  sentence: {
    allow: (actions: string[], object: string) => `Can ${and(actions)} ${object}`,
    deny: (actions: string[], object: string) => `Cannot ${or(actions)} ${object}`,
    restrict: (actions: string[], object: string) => `Nobody can ${or(actions)} ${object}`,
  },
  everything: {
    allow: (object: string) => `Can do everything with ${object}`,
    deny: (object: string) => `Can do nothing with ${object}`,
    restrict: (object: string) => `Nobody can do anything with ${object}`,
  },
  after: (condition: string) => `What must hold after an update: ${condition}`,
  when: {
    only: (parts: string[]) => `Applies only ${parts.join(" and ")}`,
    except: (parts: string[]) => `Does not apply ${parts.join(" and, at once, ")}`,
    days: (days: string[]) => `on ${or(days)}`,
    hours: (hours: string) => `during ${hours}`,
    clock: (parts: string[], zone: string) => `${parts.join(" ")} (${zone})`,
    networks: (networks: string[]) => `from ${or(networks)}`,
    attribute: (attribute: string, values: string[]) => `if ${attribute} is ${or(values)}`,
  },
};
