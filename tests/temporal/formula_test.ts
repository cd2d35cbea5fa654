import { assert, assertEquals, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import * as fc from "fast-check";
import {
  type Formula,
  MAX_LENGTH,
  MAX_NESTING,
  parseFormula,
} from "../../lib/engine/temporal/formula.ts";
import { assertSays } from "../support/errors.ts";
import { formulas } from "./support.ts";

const FACTS = ["p", "q", "r", "flying", "Gone", "peer 2 has it"];

/** With every operand in brackets. */
function bracketed({ operator, operands, text }: Formula): string {
  const [p, q] = operands.map((operand) => `(${bracketed(operand)})`);
  if (!p) return operator === "fact" ? text : operator;
  return q ? `${p} ${operator} ${q}` : `${operator} ${p}`;
}

const read = (text: string) => bracketed(parseFormula(text, FACTS));

const LEVEL: Record<string, number> = { "->": 0, "|": 1, "&": 2, "U": 3, "W": 3 };
const SPELLINGS: Record<string, string[]> = {
  "!": ["!", "¬", "~"],
  "&": ["&", "&&", "∧", "/\\"],
  "|": ["|", "||", "∨", "\\/"],
  "->": ["->", "→", "=>"],
  "G": ["G", "[]", "□"],
  "F": ["F", "<>", "◇"],
};

/** With as few brackets as will do, and the `n`-th spelling of each operator. */
function plain(formula: Formula, n: number, least = 0): string {
  const { operator, operands: [p, q], text } = formula;
  if (!p) return text;
  const spellings = SPELLINGS[operator] ?? [operator];
  const symbol = spellings[n % spellings.length];
  if (!q) return `${symbol} ${plain(p, n, 4)}`;
  const level = LEVEL[operator];
  const groupsLeft = level === 1 || level === 2;
  const left = plain(p, n, groupsLeft ? level : level + 1);
  const right = plain(q, n, groupsLeft ? level + 1 : level);
  return level < least ? `(${left} ${symbol} ${right})` : `${left} ${symbol} ${right}`;
}

describe("the parser", () => {
  it("reads back any formula, with few brackets and in any spelling", async () => {
    const all = formulas(["p", "q", "Gone", "true", "false"], [..."!GFAE"], Object.keys(LEVEL), 5);
    await fc.assert(
      fc.property(all, fc.nat(11), (text, n) => {
        assertEquals(read(text), text);
        assertEquals(read(plain(parseFormula(text, FACTS), n)), text);
      }),
      { seed: 17, numRuns: 300 },
    );
  });

  it("reads any text as a formula, or points at a place in it", async () => {
    const pieces = fc.constantFrom(...'pq()[]!&|GFUWAEX"-><𝐆 \n', "->", "true", "flyin");
    const outcomes = new Set<boolean>();
    await fc.assert(
      fc.property(fc.array(pieces, { maxLength: 6 }), (list) => {
        const text = list.join("");
        try {
          outcomes.add(read(text).length > 0);
        } catch (error) {
          assert(error instanceof SyntaxError, String(error));
          assert(Number(error.message.match(/at position (\d+)/)![1]) <= [...text].length + 1);
          outcomes.add(false);
        }
      }),
      { seed: 18, numRuns: 1500 },
    );
    assertEquals(outcomes.size, 2);
  });

  it("takes operators that are written together, square brackets and quoted names", () => {
    assertEquals(read("AG EF p"), read("A G E F p"));
    assertEquals(read("[]<>p -> GFflying"), read("(G F p) -> (G F flying)"));
    assertEquals(read("A[p U q]"), read("A (p U q)"));
    assertEquals(read("FGone"), "F (Gone)");
    assertEquals(read('G "peer 2 has it"'), "G (peer 2 has it)");
    assertEquals(read("!p U q & r"), "((! (p)) U (q)) & (r)");
  });

  it("gives a slip its position, and an unknown name the nearest fact", () => {
    assertSays(() => read("G (flyng -> p)"), "position 4", 'Did you mean "flying"?', "\n     ^");
    assertSays(() => read("G (p -> q"), "position 10", 'it ends where an operator or ")"');
    assertSays(() => read("p q"), "position 3", "an operator or the end");
    assertSays(() => read("p & & q"), "position 5", "a fact or a formula");
    assertSays(() => read("p == q"), "position 3", "The operators are");
    assertSays(() => read(""), "position 1");
  });

  it("refuses next-time, with the reason", () => {
    for (const text of ["X p", "AX p", "G (p -> X q)", "GXp", "○ p"]) {
      assertSays(() => read(text), "next-time", "may skip");
    }
  });

  it("refuses what is too long or too deep, and nothing less", () => {
    assert(read("p".padEnd(MAX_LENGTH)));
    assertSays(() => read("p".padEnd(MAX_LENGTH + 1)), "the limit is 2,000");
    assertThrows(() => read("(".repeat(10_000_000)), RangeError, "the limit");
    for (const [open, close] of [["(", ")"], ["!", ""], ["G", ""], ["p U ", ""], ["p -> ", ""]]) {
      const nested = (n: number) => `${open.repeat(n)}p${close.repeat(n)}`;
      assert(read(nested(MAX_NESTING)));
      assertSays(() => read(nested(MAX_NESTING + 1)), "nested over 100 deep");
    }
  });
});
