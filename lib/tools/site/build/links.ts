/** Where a file of the checkout goes in the site, and links that follow it there. */
import { posix } from "node:path";
import { escapeHtml, unescapeHtml } from "./html.ts";

/** Whether a file is shown as a page. Any other is copied as it is. */
export function isPage(file: string): boolean {
  return /\.(ipynb|md|ts|js|json|py|pml|txt|css|yml)$/.test(file);
}

/** The path in the site of a file in the checkout. Both use "/". */
export function sitePath(file: string): string {
  const chapter = file.match(/^notebooks\/(\d\d-[^/]*)\.ipynb$/);
  if (chapter) return `${chapter[1]}.html`;
  // Hosts of static sites leave out hidden files.
  const visible = file.replace(/(^|\/)\./g, "$1dot-");
  return `files/${visible}${isPage(file) ? ".html" : ""}`;
}

/** The link from one path in the site to another. */
export function href(from: string, to: string): string {
  const relative = posix.relative(`/${posix.dirname(from)}`, `/${to}`);
  return relative.split("/").map(encodeURIComponent).join("/");
}

/**
 * Points the relative links and images in `file`'s HTML at the site's copies. `find` is given each
 * target as a path in the checkout, and answers with the file to show, or `undefined` if none.
 */
export function relink(
  html: string,
  file: string,
  find: (target: string) => string | undefined,
): string {
  const relativeLink =
    /(<(?:a|img)\b[^<>]*?) (href|src)="(?![a-z][\w+.-]*:|\/\/|#)((?:&#|[^"#])+)(#[^"]*)?"/gi;
  return html.replace(relativeLink, (_, tag, attribute, path, fragment = "") => {
    const decoded = unescapeHtml(path).replace(/(%[\da-f]{2})+/gi, decodeURIComponent);
    const found = find(posix.join(posix.dirname(file), decoded));
    if (found === undefined) return tag;
    const link = href(sitePath(file), sitePath(found));
    return `${tag} ${attribute}="${escapeHtml(link)}${fragment}"`;
  });
}
