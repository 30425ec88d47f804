interface ServerText {
  /** The server's words in this language. Undefined if they are not known, as with a tenant's own reasons. */
  translate: (text: string) => string | undefined;
  /** What stands above a refusal that has no translation. */
  heading: (status: number) => string;
}

export const server: ServerText = {
  translate: (text) => text,
  heading: () => "The request was refused",
};
