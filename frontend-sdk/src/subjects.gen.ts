// Code generated from ent/schema by "make generate". DO NOT EDIT.

export type Action = "create" | "read" | "update" | "delete" | "export" | "share";

/** An RFC 3339 time. The server sends UTC with milliseconds. */
export type Timestamp = string;

export interface Subjects {
  Application: {
    fields: {
      id: string;
      createdAt: Timestamp;
      updatedAt: Timestamp;
      candidateId: string;
      jobId: string;
      stage: string;
      status: "active" | "hired" | "rejected" | "withdrawn";
      rejectionReason: string | null;
      message: string | null;
      applicant: Record<string, unknown> | null;
      unconfirmed: boolean;
    };
    relations: {
      candidate: { subject: "Candidate"; many: false };
      job: { subject: "Job"; many: false };
      interviews: { subject: "Interview"; many: true };
      offers: { subject: "Offer"; many: true };
      history: { subject: "StageChange"; many: true };
    };
    required: "candidateId" | "jobId";
    readOnly: "id" | "createdAt" | "updatedAt";
    times: "createdAt" | "updatedAt";
  };
  Attachment: {
    fields: {
      id: string;
      createdAt: Timestamp;
      updatedAt: Timestamp;
      candidateId: string;
      authorId: string | null;
      name: string;
      size: number;
      content: string;
      forPanel: boolean;
    };
    relations: {
      candidate: { subject: "Candidate"; many: false };
      author: { subject: "User"; many: false };
    };
    required: "candidateId" | "name";
    readOnly: "id" | "createdAt" | "updatedAt" | "authorId" | "size" | "content";
    times: "createdAt" | "updatedAt";
  };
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
      erasedAt: Timestamp | null;
    };
    relations: {
      department: { subject: "Department"; many: false };
      owner: { subject: "User"; many: false };
      interviews: { subject: "Interview"; many: true };
      applications: { subject: "Application"; many: true };
      notes: { subject: "Note"; many: true };
      attachments: { subject: "Attachment"; many: true };
    };
    required: "name";
    readOnly: "id" | "createdAt" | "updatedAt" | "erasedAt";
    times: "createdAt" | "updatedAt" | "erasedAt";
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
      application: { subject: "Application"; many: false };
      scorecards: { subject: "Scorecard"; many: true };
    };
    required: "candidateId" | "title" | "startsAt";
    readOnly: "id" | "createdAt" | "updatedAt";
    times: "createdAt" | "updatedAt" | "startsAt" | "endsAt";
  };
  Job: {
    fields: {
      id: string;
      createdAt: Timestamp;
      updatedAt: Timestamp;
      title: string;
      description: string | null;
      location: string | null;
      departmentId: string | null;
      teamIds: Array<string>;
      stages: Array<string>;
      status: "draft" | "open" | "closed";
      confidential: boolean;
    };
    relations: {
      department: { subject: "Department"; many: false };
      applications: { subject: "Application"; many: true };
    };
    required: "title";
    readOnly: "id" | "createdAt" | "updatedAt";
    times: "createdAt" | "updatedAt";
  };
  Note: {
    fields: {
      id: string;
      createdAt: Timestamp;
      updatedAt: Timestamp;
      candidateId: string;
      authorId: string | null;
      text: string;
      private: boolean;
    };
    relations: {
      candidate: { subject: "Candidate"; many: false };
      author: { subject: "User"; many: false };
    };
    required: "candidateId" | "text";
    readOnly: "id" | "createdAt" | "updatedAt" | "authorId";
    times: "createdAt" | "updatedAt";
  };
  Offer: {
    fields: {
      id: string;
      createdAt: Timestamp;
      updatedAt: Timestamp;
      applicationId: string;
      authorId: string | null;
      salary: number;
      currency: string;
      startsAt: Timestamp | null;
      terms: string | null;
      status: "draft" | "pending" | "accepted" | "declined" | "withdrawn";
      approved: boolean;
      approverId: string | null;
    };
    relations: {
      application: { subject: "Application"; many: false };
      author: { subject: "User"; many: false };
      approver: { subject: "User"; many: false };
    };
    required: "applicationId" | "salary" | "currency";
    readOnly: "id" | "createdAt" | "updatedAt" | "authorId" | "approverId";
    times: "createdAt" | "updatedAt" | "startsAt";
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
  Scorecard: {
    fields: {
      id: string;
      createdAt: Timestamp;
      updatedAt: Timestamp;
      interviewId: string;
      authorId: string | null;
      ratings: Record<string, unknown> | null;
      recommendation: "strong_no" | "no" | "yes" | "strong_yes" | null;
      comment: string | null;
      submitted: boolean;
    };
    relations: {
      interview: { subject: "Interview"; many: false };
      author: { subject: "User"; many: false };
    };
    required: "interviewId";
    readOnly: "id" | "createdAt" | "updatedAt" | "authorId";
    times: "createdAt" | "updatedAt";
  };
  StageChange: {
    fields: {
      id: string;
      createdAt: Timestamp;
      updatedAt: Timestamp;
      applicationId: string;
      stage: string;
      status: "active" | "hired" | "rejected" | "withdrawn";
      actorId: string | null;
    };
    relations: {
      application: { subject: "Application"; many: false };
      actor: { subject: "User"; many: false };
    };
    required: never;
    readOnly: "id" | "createdAt" | "updatedAt" | "applicationId" | "stage" | "status" | "actorId";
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
  Application: "applications",
  Attachment: "attachments",
  Candidate: "candidates",
  Department: "departments",
  Interview: "interviews",
  Job: "jobs",
  Note: "notes",
  Offer: "offers",
  Scorecard: "scorecards",
  StageChange: "stage-changes",
  User: "users",
} as const;

/** What a create fills in, besides null and the empty list. */
export const defaults = {
  Application: { status: "active", unconfirmed: false },
  Attachment: { forPanel: false },
  Candidate: { status: "active" },
  Job: { stages: ["Applied", "Screen", "Interview", "Offer"], status: "draft", confidential: false },
  Note: { private: false },
  Offer: { status: "draft", approved: false },
  Scorecard: { submitted: false },
  Tenant: { tokenLifetime: 900, sessionLifetime: 43200, codeLifetime: 600 },
  User: { active: true },
} as const;
