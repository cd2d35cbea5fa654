/** A chapter's sections, for its contents and for the search. */
import type { Section } from "../browser/search.ts";
import { unescapeHtml } from "./html.ts";

const HEADING = /<h([12]) id="([^"]*)">(?:<span id=[^>]*><\/span>)?(.*?)<\/h\1>/;

/** The text of some HTML, with each formula once. */
export function textOf(html: string): string {
  const tags = /<math\b[^]*?<\/math>|<\/?(?:a|b|code|em|span|strong)\b[^>]*>/g;
  return unescapeHtml(html.replace(tags, "").replace(/<[^>]*>/g, " ")).replace(/\s+/g, " ").trim();
}

/** A link to each section of the page at `link`. */
export function sectionLinks(body: string, link = ""): string[] {
  return [...body.matchAll(new RegExp(HEADING, "g"))].filter(([, level]) => level === "2")
    .map(([, , id, title]) => `<a href="${link}#${id}">${title.replace(/<\/?a\b[^>]*>/g, "")}</a>`);
}

/** The prose and code of each section, less what is folded, since that gives answers away. */
export function sectionsOf(body: string, link: string): Section[] {
  const open = body.replace(/<div class="outputs">[^]*?<!-- outputs -->/g, "")
    .replace(/<details\b[^]*?<\/details>/g, "");
  const parts = open.split(HEADING);
  const sections: Section[] = [];
  for (let i = 1; i < parts.length; i += 4) {
    const [, id, title, text] = parts.slice(i, i + 4);
    const heading = textOf(title);
    const chapter = sections[0]?.chapter ?? heading;
    const address = `${link}#${unescapeHtml(id)}`;
    if (sections.some((other) => other.id === address)) continue;
    sections.push({ id: address, chapter, heading, text: textOf(text) });
  }
  return sections;
}
