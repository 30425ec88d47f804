/** Each language under its own name, which is how its readers look for it. */
export const languages = { en: "English", ja: "日本語" };

export type Language = keyof typeof languages;

const storageKey = "hiregate.language";

export const languageOf = (tag: string) => tag.split("-")[0]?.toLowerCase() ?? "";

function stored(): string {
  try {
    return localStorage.getItem(storageKey) ?? "";
  } catch {
    // A browser that blocks storage still says which languages its reader prefers.
    return "";
  }
}

/** The reader's own choice, or else the first of the browser's languages that the app speaks. */
export const language =
  [stored(), ...navigator.languages].map(languageOf).find((tag): tag is Language => Object.hasOwn(languages, tag)) ??
  "en";

/** Loads the page afresh, since modules take their labels and formats once. */
export function switchLanguage(next: Language) {
  localStorage.setItem(storageKey, next);
  location.reload();
}

export const otherLanguages = (Object.keys(languages) as Language[]).filter((other) => other !== language);
