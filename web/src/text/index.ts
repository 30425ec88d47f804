import { en } from "./en";

/** What each language must provide. */
export type Messages = typeof en;

/** Every text that the app itself shows. */
export const t: Messages = en;

/** The reader's own conventions for dates and numbers, as long as they are of the messages' language. */
export const locale = navigator.languages.find((tag) => tag.split("-")[0] === t.language) ?? t.language;
