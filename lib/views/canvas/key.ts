/** The key under a picture, which explains the marks that it uses and no others. */
import { escape } from "./text.ts";
import { COLORS, cssColor } from "./theme.ts";

/** A mark in small, and what it means. `look` says how the glyph is set off, if it is. */
export interface Sign {
  readonly glyph: string;
  readonly color: string;
  readonly words: string;
  readonly look?: "marker" | "ring";
}

const SIGNS = {
  card: { glyph: "▬", color: COLORS.subscribed, words: "subscribed, to the topics shown" },
  dot: { glyph: "●", color: COLORS.subscribed, words: "subscribed (hollow if not)" },
  pending: { glyph: "◆", color: COLORS.pending, words: "pending" },
  seen: { glyph: "■", color: COLORS.seen, words: "seen" },
  copy: { glyph: "━◆━▸", color: COLORS.pending, words: "a copy, accepted" },
  dropped: { glyph: "━◇━✕", color: COLORS.line, words: "a copy, dropped" },
  mutual: { glyph: "──", color: COLORS.line, words: "list each other" },
  oneSided: { glyph: "╌╌▸", color: COLORS.line, words: "lists, one way" },
  stale: { glyph: "┈┈▸", color: COLORS.wrong, words: "stale entry" },
  connected: { glyph: "═══", color: COLORS.line, words: "connected" },
  untold: { glyph: "✉", color: COLORS.extra, words: "has yet to announce its topics there" },
  wire: { glyph: "◇▸", color: COLORS.pending, words: "a copy on the wire" },
  entry: { glyph: "→2 a", color: COLORS.line, words: "lists 2 under a" },
  changed: { glyph: "", color: COLORS.changed, words: "changed", look: "marker" },
} as const satisfies Record<string, Sign>;

/** Collects the signs of a picture while it is drawn. */
export class Key {
  readonly #standardNames = new Set<string>();
  readonly #customByWords = new Map<string, Sign>();

  /** Notes that the picture uses a standard sign, given by its name, or one of its own. */
  use(sign: keyof typeof SIGNS | Sign): void {
    if (typeof sign === "string") this.#standardNames.add(sign);
    else this.#customByWords.set(sign.words, sign);
  }

  /** The signs that were used. The standard ones come first, always in the same order. */
  get signs(): Sign[] {
    const standard = Object.entries(SIGNS)
      .filter(([name]) => this.#standardNames.has(name))
      .map(([, sign]) => sign);
    return [...standard, ...this.#customByWords.values()];
  }
}

function glyphStyle({ color, look }: Sign): string {
  const box = "padding:0 8px;margin-right:4px;border-radius:3px;";
  if (look === "ring") return `${box}border:2px solid ${color}`;
  if (look === "marker") return box + cssColor("background-color", color);
  return `color:${color}`;
}

export function signHtml(sign: Sign): string {
  const glyph = `<b style="${glyphStyle(sign)}">${sign.glyph}</b>`;
  const words = escape(sign.words);
  return `<span style="display:inline-block;margin-right:14px">${glyph} ${words}</span>`;
}
