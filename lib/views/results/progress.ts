/** Shows the live line of a long search, in a notebook or a terminal. */
import { count } from "../../base/text.ts";
import type { Counts } from "../../engine/search/search.ts";
import type { Progress } from "../../engine/search/watchdog.ts";

function countsText({ states, transitions, depth }: Counts): string {
  return `${count(states, "state")}, ${count(transitions, "transition")}, depth ${depth}`;
}

function notebook(): typeof Deno.jupyter | undefined {
  try {
    return Deno.jupyter;
  } catch {
    return undefined; // Outside a notebook, reading the property throws.
  }
}

/** Terminal codes. A line that wrapped could not be rewritten, so wrapping is off while it is written. */
const CLEAR_LINE = "\r\x1b[K";
const WRAP_OFF = "\x1b[?7l";
const WRAP_ON = "\x1b[?7h";

/** A line that is rewritten as the search goes, and emptied when it ends. */
export function progressLine(): Progress {
  const jupyter = notebook();
  const transient = { display_id: crypto.randomUUID() };
  let messageType = "display_data";
  let stopNotice: ReturnType<typeof setTimeout> | undefined;
  function show(text: string): void {
    if (jupyter) {
      // Not awaited: the search stays synchronous, which is what lets the stop button end it.
      const data = { "text/html": `<span>${text}</span>`, "text/plain": text };
      const metadata = { course: { progress: true } };
      void jupyter.broadcast(messageType, { data, metadata, transient });
      messageType = "update_display_data";
    } else if (Deno.stderr.isTerminal()) {
      const line = CLEAR_LINE + WRAP_OFF + text + WRAP_ON;
      Deno.stderr.writeSync(new TextEncoder().encode(line));
    }
  }
  return (counts, done, outlook) => {
    let text = `Searching: ${countsText(counts)}`;
    if (outlook) text += `. ${outlook}`;
    // A search is synchronous, so this timer runs only if the stop button has ended it.
    clearTimeout(stopNotice);
    if (jupyter && !done) {
      stopNotice = setTimeout(() => show(`Stopped, with no verdict, at ${countsText(counts)}.`));
    }
    show(done ? "" : text);
  };
}
