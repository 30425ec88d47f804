import { en } from "./en";
import { ja } from "./ja";
import { language, languageOf } from "./language";

/** What each language must provide. */
export type Messages = typeof en;

/** Every text that the app itself shows. */
export const t: Messages = { en, ja }[language];

/** The reader's own conventions for dates and numbers, as long as they are of the messages' language. */
export const locale = navigator.languages.find((tag) => languageOf(tag) === language) ?? language;

/** A reason, description or error from the server, in the reader's language if it is a known one. */
export const translate = (text: string) => t.server.translate(text) ?? text;
