/** A chapter's sections, for its contents and for the search. */
import type { Section } from "../browser/search.ts";
import { unescapeHtml } from "./html.ts";

const HEADING = /<h([12]) id="([^"]*)">(?:<span id=[^>]*><\/span>)?(.*?)<\/h\1>/;

/** The text of some HTML, with each formula once. */
export function textOf(html: string): string {
  const tags = /<math\b[^]*?<\/math>|<\/?(?:a|b|code|em|span|strong)\b[^>]*>/g;
  return unescapeHtml(html.replace(tags, "").replace(/<[^>]*>/g, " ")).replace(/\s+/g, " ").trim();
}

/** A heading, and what follows it up to the next. All are HTML. */
interface Part {
  readonly level: string;
  readonly id: string;
  readonly title: string;
  readonly content: string;
}

function partsOf(body: string): Part[] {
  // Splitting gives what comes before the first heading, and then four pieces for each.
  const pieces = body.split(HEADING);
  const parts: Part[] = [];
  for (let i = 1; i < pieces.length; i += 4) {
    const [level, id, title, content] = pieces.slice(i, i + 4);
    parts.push({ level, id, title, content });
  }
  return parts;
}

/** A link to each section of the page at `link`. */
export function sectionLinks(body: string, link = ""): string[] {
  return partsOf(body).filter(({ level }) => level === "2").map(({ id, title }) => {
    const withoutLinks = title.replace(/<\/?a\b[^>]*>/g, "");
    return `<a href="${link}#${id}">${withoutLinks}</a>`;
  });
}

/** The prose and code of each section, less what is folded, since that gives answers away. */
export function sectionsOf(body: string, link: string): Section[] {
  const withoutOutputs = body.replace(/<div class="outputs">[^]*?<!-- outputs -->/g, "");
  const withoutFolds = withoutOutputs.replace(/<details\b[^]*?<\/details>/g, "");
  const sections: Section[] = [];
  for (const { id, title, content } of partsOf(withoutFolds)) {
    const heading = textOf(title);
    const chapter = sections[0]?.chapter ?? heading;
    const address = `${link}#${unescapeHtml(id)}`;
    if (sections.some((other) => other.id === address)) continue;
    sections.push({ id: address, chapter, heading, text: textOf(content) });
  }
  return sections;
}
