/** With an empty cache, a child Deno reports its downloads on standard error. */
import { stripVTControlCharacters } from "node:util";

/** What the child's own code printed there. */
export function withoutDownloads(stderr: string): string {
  const isDownload = (line: string): boolean =>
    stripVTControlCharacters(line).startsWith("Download ");
  return stderr.split("\n").filter((line) => !isDownload(line)).join("\n");
}
