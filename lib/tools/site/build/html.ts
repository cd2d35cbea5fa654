/** Text in and out of HTML. */

const ENTITIES: Record<string, string> = { lt: "<", gt: ">", quot: '"', apos: "'", amp: "&" };

/** Makes text safe inside an element or a quoted attribute. */
export function escapeHtml(text: string): string {
  return text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll('"', "&quot;");
}

/** Undoes the escaping that HTML and XML writers apply. */
export function unescapeHtml(html: string): string {
  return html.replace(/&(?:#(\d{1,6}|x[\da-f]{1,5})|(\w+));/gi, (whole, number, name) => {
    // With a zero before it, a number is read as decimal or, as in "0x27", as hexadecimal.
    if (number !== undefined) return String.fromCodePoint(Number(`0${number}`));
    return Object.hasOwn(ENTITIES, name) ? ENTITIES[name] : whole;
  });
}
