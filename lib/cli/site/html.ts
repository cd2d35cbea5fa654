/** Text in and out of HTML. */

const ENTITIES: Record<string, string> = {
  lt: "<",
  gt: ">",
  quot: '"',
  apos: "'",
  "#x27": "'",
  amp: "&",
};

/** Makes text safe inside an element or a quoted attribute. */
export function escapeHtml(text: string): string {
  return text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll('"', "&quot;");
}

/** Undoes the escaping that HTML and XML writers apply. */
export function unescapeHtml(html: string): string {
  return html.replace(/&(#?\w+);/g, (whole, name) => ENTITIES[name] ?? whole);
}
