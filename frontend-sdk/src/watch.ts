import { type Ability, createAbility } from "./ability.js";
import type { Client } from "./client.js";
import { ApiError } from "./error.js";

export interface WatchOptions {
  /** Milliseconds between polls; a minute by default. */
  pollInterval?: number;
  /** Hears of each failure to load the rules. */
  onError?: (error: unknown) => void;
}

/**
 * Calls `listener` with the caller's ability once the rules have loaded, and again whenever their version changes.
 * Returns a function that stops it.
 */
export function watchAbility(
  client: Client,
  listener: (ability: Ability) => void,
  { pollInterval = 60_000, onError }: WatchOptions = {},
): () => void {
  const stop = new AbortController();
  const { signal } = stop;
  let version: string | undefined;
  let loading = false;
  // What was heard during a load, which may have left the server before the change. Null is "ask again regardless".
  const heard = new Set<string | null>();

  function publish(ability: Ability) {
    if (signal.aborted || ability.version === version) return;
    version = ability.version;
    listener(ability);
  }

  async function load() {
    loading = true;
    heard.clear();
    try {
      // A request that hangs must not hold back every later one.
      publish(createAbility(await client.rules({ signal: AbortSignal.any([signal, AbortSignal.timeout(30_000)]) })));
    } catch (error) {
      // An outage keeps the last rules, which the server enforces anyway. A refused credential has none.
      if (error instanceof ApiError && (error.status === 401 || error.status === 403)) publish(createAbility());
      if (!signal.aborted) onError?.(error);
    } finally {
      loading = false;
      if ([...heard].some((other) => other !== version)) refresh(null);
    }
  }

  function refresh(latest: string | null) {
    if (loading) heard.add(latest);
    else if (latest !== version && !signal.aborted) void load();
  }

  const page = typeof document === "undefined" ? undefined : document;
  const poll = () => {
    if (page?.visibilityState !== "hidden") refresh(null);
  };
  const timer = setInterval(poll, pollInterval);
  const unsubscribe = client.onRulesVersion(refresh);
  page?.addEventListener("visibilitychange", poll);
  page?.defaultView?.addEventListener("focus", poll);
  refresh(null);

  return () => {
    stop.abort();
    clearInterval(timer);
    unsubscribe();
    page?.removeEventListener("visibilitychange", poll);
    page?.defaultView?.removeEventListener("focus", poll);
  };
}
