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

/** Some of `text` around the first of `terms`, which are marked. */
function excerpt(text: string, terms: readonly string[]): (string | HTMLElement)[] {
  const found = new RegExp(`\\b(${terms.toSorted((a, b) => b.length - a.length).join("|")})`, "iu");
  const from = text.lastIndexOf(" ", text.search(found) - 70) + 1;
  const part = `${from > 0 ? "… " : ""}${text.slice(from, from + 230).replace(/ \S*$/, "")} …`;
  return part.split(found).map((piece, i) => i % 2 ? element("mark", {}, piece) : piece);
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
