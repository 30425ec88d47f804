/** One cause of a refusal. `line` and `column` are for a rule file. */
export interface Cause {
  pointer: string;
  detail: string;
  line?: number;
  column?: number;
}

export interface Problem {
  type?: string;
  title?: string;
  detail?: string;
  errors?: Cause[];
}

/** The server's refusal. `message` is the problem document's `detail`: on a 403, the rule's reason. */
export class ApiError extends Error {
  override readonly name = "ApiError";
  readonly status: number;
  readonly type: string;
  readonly title: string;
  readonly errors: Cause[];
  /** Seconds to wait before asking again, if the server says. */
  readonly retryAfter: number | undefined;

  constructor(status: number, problem: Problem = {}, retryAfter?: number) {
    const title = problem.title ?? `HTTP ${status}`;
    super(problem.detail ?? title);
    this.status = status;
    this.type = problem.type ?? "about:blank";
    this.title = title;
    this.errors = problem.errors ?? [];
    this.retryAfter = retryAfter;
  }
}

export async function errorOf(response: Response): Promise<ApiError> {
  // A proxy in front of the server may answer with something other than a problem document.
  const problem = (await response.json().catch(() => null)) as Problem | null;
  const wait = response.headers.get("Retry-After") ?? "";
  return new ApiError(response.status, problem ?? {}, /^\d+$/.test(wait) ? Number(wait) : undefined);
}
