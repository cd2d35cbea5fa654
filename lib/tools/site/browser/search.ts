/** The search page: finds the sections that hold the words in its address. */
import MiniSearch from "minisearch";
import { element } from "./dom.ts";

/** The text under one heading. The page carries them all. */
export interface Section {
  /** The link to it. */
  readonly id: string;
  readonly chapter: string;
  readonly heading: string;
  readonly text: string;
}

const sections: Section[] = JSON.parse(document.querySelector("#sections")!.textContent);
const index = new MiniSearch<Section>({
  fields: ["heading", "text"],
  storeFields: ["chapter", "heading", "text"],
  tokenize: (text) => text.split(/[^\p{L}\p{N}]+/u),
  searchOptions: {
    boost: { heading: 3 },
    prefix: true,
    combineWith: "AND",
    // A word that is searched for loses its ending, so that "stuttering" finds "stutters".
    processTerm: (term) => term.toLowerCase().replace(/(?<=.{4})(ing|ed|e?s)$/, ""),
  },
});
index.addAll(sections);

/** How many characters an excerpt has, and about how many of them come before the first term. */
const EXCERPT = { length: 230, lead: 70 };

/** Some of `text` around the first of `terms`, which are marked. */
function excerpt(text: string, terms: readonly string[]): (string | HTMLElement)[] {
  const longestFirst = terms.toSorted((a, b) => b.length - a.length);
  const anyTerm = new RegExp(`\\b(${longestFirst.join("|")})`, "iu");
  const from = text.lastIndexOf(" ", text.search(anyTerm) - EXCERPT.lead) + 1;
  const wholeWords = text.slice(from, from + EXCERPT.length).replace(/ \S*$/, "");
  const opening = from > 0 ? "… " : "";
  // Every second piece is a term.
  const pieces = `${opening}${wholeWords} …`.split(anyTerm);
  return pieces.map((piece, i) => i % 2 === 1 ? element("mark", {}, piece) : piece);
}

const field = document.querySelector<HTMLInputElement>("header input")!;

function search(): void {
  const words = field.value.trim();
  const hits = index.search(words);
  document.querySelector(".lead")!.textContent = words
    ? `Sections with “${words}”: ${hits.length || "none"}.`
    : "Type in the box above.";
  document.querySelector(".contents")!.replaceChildren(
    ...hits.map(({ id, chapter, heading, text, terms }) => {
      const title = heading === chapter ? chapter : `${chapter}: ${heading}`;
      const link = element("a", { href: id }, title);
      return element("li", {}, link, element("p", {}, ...excerpt(text, terms)));
    }),
  );
}

field.value = new URLSearchParams(location.search).get("q") ?? "";
field.oninput = () => {
  history.replaceState(null, "", `?${new URLSearchParams({ q: field.value })}`);
  search();
};
field.focus();
search();
