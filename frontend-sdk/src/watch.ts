import { type Ability, createAbility } from "./ability.js";
import type { Client } from "./client.js";
import { ApiError } from "./error.js";
import { streamVersions } from "./stream.js";

export interface WatchOptions {
  /** Whether to hold a stream open on which the server announces changes; true by default. */
  stream?: boolean;
  /** Milliseconds between polls; a minute by default. */
  pollInterval?: number;
  /** Hears of each failure to load the rules. */
  onError?: (error: unknown) => void;
}

/** How long rules that have lapsed may stand while their successors are on the way. */
const grace = 1_000;
const retryPause = 5_000;

/**
 * Calls `listener` with the caller's ability once the rules have loaded, and again whenever their version changes or
 * they expire. Returns a function that stops it.
 */
export function watchAbility(
  client: Client,
  listener: (ability: Ability) => void,
  { stream = true, pollInterval = 60_000, onError }: WatchOptions = {},
): () => void {
  const stop = new AbortController();
  const { signal } = stop;
  let current = createAbility();
  let loading = false;
  // What was heard during a load, which may have left the server before the change. Null is "ask again regardless".
  const heard = new Set<string | null>();
  // From then on the rules are known to be out of date. Timers stand still while a machine sleeps; the clock does not.
  let deadline = Infinity;
  let nextLoad: ReturnType<typeof setTimeout> | undefined;
  let denial: typeof nextLoad;
  let closeStream: (() => void) | undefined;

  function publish(ability: Ability) {
    if (signal.aborted || (ability.version === current.version && ability.expiresAt === current.expiresAt)) return;
    listener((current = ability));
  }
  const deny = () => publish(createAbility());

  function loadIn(milliseconds: number | undefined, action: () => void) {
    clearTimeout(nextLoad);
    if (milliseconds && !signal.aborted) nextLoad = setTimeout(action, milliseconds);
  }

  async function load() {
    loading = true;
    heard.clear();
    try {
      // A request that hangs must not hold back every later one.
      const rules = await client.rules({ signal: AbortSignal.any([signal, AbortSignal.timeout(30_000)]) });
      clearTimeout(denial);
      denial = undefined;
      deadline = Date.now() + (rules._expiresIn ?? Infinity);
      loadIn(rules._expiresIn, lapse);
      publish(createAbility(rules));
    } catch (error) {
      // An outage keeps rules that are still good, which the server enforces anyway. A refused credential has none.
      const refused = error instanceof ApiError && (error.status === 401 || error.status === 403);
      const lapsed = Date.now() >= deadline;
      if (refused || lapsed) deny();
      if (lapsed && !refused) loadIn(retryPause, poll);
      if (!signal.aborted) onError?.(error);
    } finally {
      loading = false;
      if ([...heard].some((other) => other !== current.version)) refresh(null);
    }
  }

  function refresh(latest: string | null) {
    if (loading) heard.add(latest);
    else if (latest !== current.version && !signal.aborted) void load();
  }

  function lapse() {
    deadline = 0;
    denial ??= setTimeout(deny, grace);
    refresh(null);
  }

  function hear(version: string) {
    if (version !== current.version) deadline = 0;
    refresh(version);
  }

  const page = typeof document === "undefined" ? undefined : document;
  const isHidden = () => page?.visibilityState === "hidden";
  function poll() {
    if (!isHidden()) refresh(null);
  }

  // A browser has only six HTTP/1.1 connections to a server, so pages that nobody is looking at give theirs up.
  function followVisibility() {
    closeStream?.();
    if (stream && !isHidden()) closeStream = streamVersions(client, { onVersion: hear, onEnd: lapse, onGap: poll });
  }

  const timer = setInterval(poll, pollInterval);
  const unsubscribe = client.onRulesVersion(refresh);
  page?.addEventListener("visibilitychange", poll);
  page?.addEventListener("visibilitychange", followVisibility);
  page?.defaultView?.addEventListener("focus", poll);
  refresh(null);
  followVisibility();

  return () => {
    stop.abort();
    closeStream?.();
    clearInterval(timer);
    clearTimeout(nextLoad);
    clearTimeout(denial);
    unsubscribe();
    page?.removeEventListener("visibilitychange", poll);
    page?.removeEventListener("visibilitychange", followVisibility);
    page?.defaultView?.removeEventListener("focus", poll);
  };
}
