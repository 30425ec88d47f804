import type { Client } from "./client.js";
import { ApiError } from "./error.js";

const shortestPause = 500;
const longestPause = 15_000;
// The server speaks at once, and then every 20 seconds. Longer silence is a dead connection or a proxy that buffers.
const firstSilence = 5_000;
const laterSilence = 45_000;

interface Listeners {
  onVersion: (version: string) => void;
  /** The credential has stopped working. */
  onEnd: () => void;
  /** The stream closed or could not be opened, so a change may go unheard. */
  onGap: () => void;
}

/**
 * Keeps a stream of the caller's rule versions open, and returns a function that closes it. It uses fetch because
 * EventSource cannot send a bearer token.
 */
export function streamVersions(client: Client, { onVersion, onEnd, onGap }: Listeners): () => void {
  let closed = false;
  let connection: AbortController;
  let timer: ReturnType<typeof setTimeout>;
  let pause = shortestPause;

  function after(milliseconds: number, action: () => void) {
    clearTimeout(timer);
    if (!closed) timer = setTimeout(action, milliseconds);
  }

  /** For a server that has said that it holds no streams. */
  function poll() {
    after(longestPause, () => {
      onGap();
      poll();
    });
  }

  async function connect() {
    const { signal } = (connection = new AbortController());
    const hangUp = () => connection.abort();
    const began = Date.now();
    let retryAfter = 0;
    try {
      after(firstSilence, hangUp);
      const { body, status } = await client.send("GET", "me/rules/events", { accept: "text/event-stream", signal });
      if (status === 204) {
        poll();
        return;
      }
      for await (const { event, data } of eventsOf(body)) {
        after(laterSilence, hangUp);
        // Only a stream that lasts resets the pause, or a server that closes each at once would be hammered.
        if (Date.now() - began > firstSilence) pause = shortestPause;
        if (event === "rules") onVersion((JSON.parse(data) as { version: string }).version);
        if (event === "end") onEnd();
      }
    } catch (error) {
      // The reload that follows a gap reports whatever is wrong with the server or the credential.
      if (error instanceof ApiError) retryAfter = (error.retryAfter ?? 0) * 1000;
    }
    hangUp();
    if (closed) return;
    onGap();
    // Chance spreads out the clients of a replica that has stopped.
    after(Math.max(retryAfter, pause * (1 - Math.random() / 2)), () => void connect());
    pause = Math.min(pause * 2, longestPause);
  }

  void connect();
  return () => {
    closed = true;
    clearTimeout(timer);
    connection.abort();
  };
}

/** The server's events, each of which has one line of data. A keep-alive is an event without a name. */
async function* eventsOf(body: Response["body"]) {
  const reader = body?.getReader();
  const decoder = new TextDecoder();
  let rest = "";
  for (let chunk; (chunk = (await reader?.read())?.value);) {
    const blocks = (rest + decoder.decode(chunk, { stream: true })).split(/\r?\n\r?\n/);
    rest = blocks.pop() ?? "";
    for (const block of blocks) {
      yield { event: /^event: ?(.*)/m.exec(block)?.[1], data: /^data: ?(.*)/m.exec(block)?.[1] ?? "" };
    }
  }
}
