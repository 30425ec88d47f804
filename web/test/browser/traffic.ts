import { expect } from "vitest";

/** The stream of rule versions, whose reply never ends. */
export const isStream = (url) => new URL(url).pathname.endsWith("/me/rules/events");

const quietTime = 500;
const traffic = new WeakMap();

export function watchTraffic(page) {
  const state = { open: new Set(), changed: Date.now() };
  traffic.set(page, state);
  page.on("request", (request) => {
    // What the last document left open is never reported as finished.
    if (request.isNavigationRequest()) state.open.clear();
    if (!isStream(request.url())) state.open.add(request);
    state.changed = Date.now();
  });
  for (const event of ["requestfinished", "requestfailed"]) {
    page.on(event, (request) => {
      state.open.delete(request);
      state.changed = Date.now();
    });
  }
}

/** Waits until the page has stopped asking for things. Playwright's "networkidle" would wait for the stream too. */
export async function quiet(page) {
  const state = traffic.get(page);
  await expect.poll(() => state.open.size === 0 && Date.now() - state.changed > quietTime).toBe(true);
}
