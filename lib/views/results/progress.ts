/** The live line of a long search, in a notebook or a terminal. */
import { count } from "../../base/text.ts";
import type { Counts } from "../../engine/search/search.ts";
import type { Progress } from "../../engine/search/watchdog.ts";

function line({ states, transitions, depth }: Counts): string {
  return `${count(states, "state")}, ${count(transitions, "transition")}, depth ${depth}`;
}

function notebook(): typeof Deno.jupyter | undefined {
  try {
    return Deno.jupyter;
  } catch {
    return undefined; // Outside a notebook, reading the property throws.
  }
}

/** A line that is rewritten as the search goes, and emptied when it ends. */
export function progressLine(): Progress {
  const jupyter = notebook();
  const transient = { display_id: crypto.randomUUID() };
  let type = "display_data";
  let stopped: ReturnType<typeof setTimeout> | undefined;
  function show(text: string): void {
    if (jupyter) {
      // Not awaited: the search stays synchronous, which is what lets the stop button end it.
      const data = { "text/html": `<span>${text}</span>`, "text/plain": text };
      void jupyter.broadcast(type, { data, metadata: { course: { progress: true } }, transient });
      type = "update_display_data";
    } else if (Deno.stderr.isTerminal()) {
      Deno.stderr.writeSync(new TextEncoder().encode(`\r\x1b[K\x1b[?7l${text}\x1b[?7h`));
    }
  }
  return (counts, done, outlook) => {
    show(done ? "" : `Searching: ${line(counts)}${outlook ? `. ${outlook}` : ""}`);
    // A search is synchronous, so this timer runs only if the stop button has ended it.
    clearTimeout(stopped);
    if (jupyter && !done) {
      stopped = setTimeout(() => show(`Stopped, with no verdict, at ${line(counts)}.`));
    }
  };
}
