/** The frame of every page, and the pages that show no file. */
import type { Notebook } from "../../notebook/format.ts";
import { escapeHtml } from "./html.ts";
import { href, sitePath } from "./links.ts";
import { playgroundHtml } from "./playground.ts";
import { sectionLinks, sectionsOf, textOf } from "./sections.ts";

const COURSE = "Floodsub refines Broadcastsub";

const STYLE_SHEETS = ["katex/katex.min.css", "style.css", "cells.css"];

/** A file of the checkout, rendered. */
export interface Page {
  file: string;
  body: string;
}

/** The page of a file that is no chapter. */
export function fileHtml(page: Page): string {
  const heading = /<h1\b/.test(page.body) ? "" : `<h1 class="file">${titleOf(page)}</h1>`;
  return documentHtml(sitePath(page.file), titleOf(page), heading + page.body);
}

/** The page of one of `chapters`. It carries its notebook, for the script that runs its cells. */
export function chapterHtml(page: Page, chapters: readonly Page[], notebook: Notebook): string {
  const path = sitePath(page.file);
  const position = chapters.indexOf(page);
  function neighbor(rel: string, label: string, other: Page | undefined): string {
    if (!other) return "";
    const link = href(path, sitePath(other.file));
    return `<a rel="${rel}" href="${link}"><small>${label}</small>${titleOf(other)}</a>`;
  }
  const previous = neighbor("prev", "Previous", chapters[position - 1]);
  const next = neighbor("next", "Next", chapters[position + 1]);
  const cells = notebook.cells.map((cell) =>
    cell.cell_type === "code" ? { ...cell, outputs: [], execution_count: null } : cell
  );
  // The notebook's own links to its neighbors would stand just above these.
  const body = page.body.replace(/<hr>\s*<p>(Previous|Next): [^]*?<\/p>/, "");
  const number = path.slice(0, 2);
  const data = dataHtml(`id="notebook" data-number="${number}"`, { ...notebook, cells });
  const main = `${body}
<nav class="neighbors" aria-label="Chapters">${previous}
${next}</nav>
${data}
<script defer src="scripts/chapter.js"></script>`;
  const bar = `<div class="bar"><details><summary>Sections</summary>
<nav aria-label="Sections">${sectionLinks(body).join("")}</nav></details></div>`;
  return documentHtml(path, titleOf(page), main, bar);
}

/** The landing page: the playground, and then every chapter with its sections. */
export function landingHtml(chapters: readonly Page[]): string {
  const items = chapters.map((chapter) => {
    const link = href("index.html", sitePath(chapter.file));
    const sections = sectionLinks(chapter.body, link).join(" · ");
    return `<li><a href="${link}">${titleOf(chapter)}</a><p>${sections}</p></li>`;
  });
  return documentHtml(
    "index.html",
    undefined,
    `<h1>${COURSE}</h1>
<p class="lead">A course on the proof that flooding implements broadcast.</p>
${playgroundHtml()}
<h2 id="contents">Contents</h2>
<p>Chapters 00 to 07 are the module, and the rest are tracks to choose from. Every cell can be edited
and run in its page, and the exercises check your answers.</p>
<ol class="contents">${items.join("\n")}</ol>`,
  );
}

/** The search page, which carries the text that it searches. */
export function searchHtml(chapters: readonly Page[]): string {
  const sections = chapters.flatMap(({ file, body }) =>
    sectionsOf(body, href("search.html", sitePath(file)))
  );
  return documentHtml(
    "search.html",
    "Search",
    `<h1>Search</h1><p class="lead" role="status">The search needs scripts.</p>
<ol class="contents"></ol>${dataHtml('id="sections"', sections)}
<script defer src="scripts/search.js"></script>`,
  );
}

/** The text of the first heading, or else the file's path. */
function titleOf({ file, body }: Page): string {
  const heading = body.match(/<h1\b[^>]*>(.*?)<\/h1>/)?.[1] ?? escapeHtml(file);
  return escapeHtml(textOf(heading));
}

function dataHtml(attributes: string, value: unknown): string {
  const json = JSON.stringify(value).replaceAll("<", "\\u003c");
  return `<script type="application/json" ${attributes}>${json}</script>`;
}

/** The landing page has no `title` of its own, and the course's is its heading. */
function documentHtml(path: string, title: string | undefined, main: string, bar = ""): string {
  const home = href(path, "index.html");
  const fullTitle = title && title !== COURSE ? `${title} – ${COURSE}` : COURSE;
  const sheets = STYLE_SHEETS.map((sheet) => `<link rel="stylesheet" href="${href(path, sheet)}">`);
  const homeLink = title ? `<a class="home" href="${home}">${COURSE}</a>` : "";
  const contents = title ? `${home}#contents` : "#contents";
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${fullTitle}</title>
<link rel="icon" href="data:,">
${sheets.join("\n")}
</head>
<body>
<header>${homeLink}
<a href="${contents}">Contents</a>
<form role="search" action="${href(path, "search.html")}">
<input type="search" name="q" placeholder="Search" aria-label="Search the course"></form></header>
${bar}
<main>
${main}
</main>
</body>
</html>
`;
}
