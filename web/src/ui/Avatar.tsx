const letters = new Intl.Segmenter();

export function Avatar({ name }: { name: string }) {
  const initials = name.split(/\s+/).map((word) => letters.segment(word).containing(0)?.segment ?? "");
  // Two full-width characters do not fit, and are not how such names are shortened.
  const last = initials.length > 1 && /^[\p{sc=Latin}\p{sc=Cyrillic}\p{sc=Greek}]/u.test(name) ? initials.at(-1) : "";
  return (
    <span className="avatar" aria-hidden>
      {initials[0]}
      {last}
    </span>
  );
}
