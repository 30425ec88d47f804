// Code generated from ent/schema by "make generate". DO NOT EDIT.

export type Action = "create" | "read" | "update" | "delete" | "export" | "share";

/** An RFC 3339 time. The server sends UTC with milliseconds. */
export type Timestamp = string;

export interface Subjects {
  Candidate: {
    fields: {
      id: string;
      createdAt: Timestamp;
      updatedAt: Timestamp;
      name: string;
      email: string | null;
      phone: string | null;
      address: string | null;
      salary: number | null;
      currency: string | null;
      title: string | null;
      company: string | null;
      url: string | null;
      source: string | null;
      status: "active" | "hired" | "rejected" | "archived";
      tags: Array<string>;
      departmentId: string | null;
      ownerId: string | null;
    };
    relations: {
      department: { subject: "Department"; many: false };
      owner: { subject: "User"; many: false };
      interviews: { subject: "Interview"; many: true };
    };
    required: "name";
    readOnly: "id" | "createdAt" | "updatedAt";
    times: "createdAt" | "updatedAt";
  };
  Department: {
    fields: {
      id: string;
      createdAt: Timestamp;
      updatedAt: Timestamp;
      name: string;
      parentId: string | null;
    };
    relations: {
      parent: { subject: "Department"; many: false };
    };
    required: "name";
    readOnly: "id" | "createdAt" | "updatedAt";
    times: "createdAt" | "updatedAt";
  };
  Interview: {
    fields: {
      id: string;
      createdAt: Timestamp;
      updatedAt: Timestamp;
      candidateId: string;
      title: string;
      startsAt: Timestamp;
      endsAt: Timestamp | null;
      timeZone: string | null;
      location: string | null;
      interviewerIds: Array<string>;
      applicationId: string | null;
    };
    relations: {
      candidate: { subject: "Candidate"; many: false };
    };
    required: "candidateId" | "title" | "startsAt";
    readOnly: "id" | "createdAt" | "updatedAt";
    times: "createdAt" | "updatedAt" | "startsAt" | "endsAt";
  };
  Policy: {
    fields: {
      id: string;
      createdAt: Timestamp;
      updatedAt: Timestamp;
      source: string | null;
    };
    relations: {
    };
    required: never;
    readOnly: "id" | "createdAt" | "updatedAt";
    times: "createdAt" | "updatedAt";
  };
  Tenant: {
    fields: {
      id: string;
      createdAt: Timestamp;
      updatedAt: Timestamp;
      slug: string;
      name: string;
      rpId: string | null;
      rpName: string | null;
      origins: Array<string>;
      tokenLifetime: number;
      sessionLifetime: number;
      codeLifetime: number;
    };
    relations: {
    };
    required: "name";
    readOnly: "id" | "createdAt" | "updatedAt" | "slug";
    times: "createdAt" | "updatedAt";
  };
  User: {
    fields: {
      id: string;
      createdAt: Timestamp;
      updatedAt: Timestamp;
      email: string;
      name: string;
      roles: Array<string>;
      departmentIds: Array<string>;
      active: boolean;
      attributes: Record<string, unknown> | null;
    };
    relations: {
    };
    required: "email" | "name";
    readOnly: "id" | "createdAt" | "updatedAt";
    times: "createdAt" | "updatedAt";
  };
}

export const routes = {
  Candidate: "candidates",
  Department: "departments",
  Interview: "interviews",
  User: "users",
} as const;

/** What a create fills in, besides null and the empty list. */
export const defaults = {
  Candidate: { status: "active" },
  Tenant: { tokenLifetime: 900, sessionLifetime: 43200, codeLifetime: 600 },
  User: { active: true },
} as const;
