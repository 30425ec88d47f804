/** A link if the text is a web address, and otherwise the text: no other scheme may run from a record's field. */
export function WebLink({ url }: { url: string }) {
  if (!/^https?:\/\//i.test(url)) return url;
  return (
    <a href={url} target="_blank" rel="noopener noreferrer">
      {url.replace(/^https:\/\//i, "")}
    </a>
  );
}

/** The address is escaped, so that it cannot add recipients or a body to the message. */
export function MailLink({ address }: { address: string }) {
  return <a href={`mailto:${encodeURIComponent(address).replace("%40", "@")}`}>{address}</a>;
}
