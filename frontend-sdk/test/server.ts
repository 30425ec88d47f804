import { createClient } from "@hiregate/sdk";

export const readCandidates = { action: ["read"], subject: "Candidate" };
export const hideSalary = { ...readCandidates, fields: ["salary"], inverted: true, reason: "Pay is private" };
export const candidate = { id: "c1", __typename: "Candidate", _facts: [], name: "Ada", status: "active" };

/** A client whose server is an object that the test can change. */
export function fakeServer(rules = [], options = {}) {
  const server = {
    published: { version: "v1", rules },
    requests: [],
    /** Answers in the server's place when set. */
    intercept: undefined,
    client: createClient({
      baseUrl: "http://localhost/",
      ...options,
      async fetch(url, init) {
        const request = new Request(url, init);
        server.requests.push(request);
        const { published } = server;
        const headers = { "Hiregate-Rules-Version": published.version, ETag: `"${published.version}"` };
        const intercepted = await server.intercept?.(request);
        if (intercepted) return intercepted;
        if (!url.endsWith("/me/rules")) return Response.json(candidate, { headers });
        if (request.headers.get("If-None-Match") === headers.ETag) return new Response(null, { status: 304, headers });
        return Response.json(published, { headers });
      },
    }),
  };
  return server;
}
