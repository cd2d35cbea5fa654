/**
 * Rewrites a formula with few operators, and with "not" only on literals. A literal is true or false
 * of a single state: it is a fact, or says that some run from there satisfies a formula, or that none
 * does. `G p` becomes `p W false`, `F p` becomes `true U p`, and `A p` becomes "no run has not p".
 */
import type { Formula } from "./formula.ts";

/** Equal parts of a formula are one object. `bit` stands for it in a set of such parts. */
interface Shared {
  readonly bit: bigint;
}

interface FactLiteral extends Shared {
  readonly kind: "fact";
  readonly name: string;
  readonly isTrue: boolean;
}

export interface RunLiteral extends Shared {
  readonly kind: "run";
  readonly body: Normal;
  /** Whether it says that some run satisfies `body`, or else that none does. */
  readonly exists: boolean;
  /** The `A` or `E` formula that it came from, and the value that it says that formula has. */
  readonly source: { readonly text: string; readonly value: boolean };
}

export type Literal = FactLiteral | RunLiteral;

interface Constant extends Shared {
  readonly kind: "constant";
  readonly value: boolean;
}

interface Binary extends Shared {
  readonly kind: "and" | "or" | "until" | "weak until";
  readonly left: Normal;
  readonly right: Normal;
}

/** A formula in normal form. */
export type Normal = Literal | Constant | Binary;

/** Each kind of part, without its bit. */
type Unshared<T = Normal> = T extends Normal ? Omit<T, "bit"> : never;

/** Makes the normal forms of one formula and of its parts. */
export class Normalizer {
  readonly #parts = new Map<string, Normal>();
  readonly #claimsOfTruth = new Map<Formula, Normal>();
  readonly #claimsOfFalsehood = new Map<Formula, Normal>();
  readonly #onOneRun = new Map<Normal, Normal>();

  /** The normal form of the claim that `formula` has this value. */
  claim(formula: Formula, value: boolean): Normal {
    const known = value ? this.#claimsOfTruth : this.#claimsOfFalsehood;
    if (!known.has(formula)) known.set(formula, this.#rewrite(formula, value));
    return known.get(formula)!;
  }

  /** A claim that implies `normal`: wherever that asks for some run, this very run must do. */
  onOneRun(normal: Normal): Normal {
    if (normal.kind === "run" && normal.exists) return this.onOneRun(normal.body);
    if (!("left" in normal)) return normal;
    if (!this.#onOneRun.has(normal)) {
      const { kind, left, right } = normal;
      this.#onOneRun.set(normal, this.#binary(kind, this.onOneRun(left), this.onOneRun(right)));
    }
    return this.#onOneRun.get(normal)!;
  }

  #rewrite(formula: Formula, value: boolean): Normal {
    const { operator, operands: [p, q], text } = formula;
    const and = value ? "and" : "or";
    const or = value ? "or" : "and";
    switch (operator) {
      case "fact":
        return this.#shared(`fact ${value} ${text}`, { kind: "fact", name: text, isTrue: value });
      case "true":
        return this.#constant(value);
      case "false":
        return this.#constant(!value);
      case "!":
        return this.claim(p, !value);
      case "&":
        return this.#binary(and, this.claim(p, value), this.claim(q, value));
      case "|":
        return this.#binary(or, this.claim(p, value), this.claim(q, value));
      case "->":
        return this.#binary(or, this.claim(p, !value), this.claim(q, value));
      case "G":
        return value ? this.#always(this.claim(p, true)) : this.#eventually(this.claim(p, false));
      case "F":
        return value ? this.#eventually(this.claim(p, true)) : this.#always(this.claim(p, false));
      case "U":
        return value ? this.#until("until", p, q) : this.#untilFails("weak until", p, q);
      case "W":
        return value ? this.#until("weak until", p, q) : this.#untilFails("until", p, q);
      case "E":
        return this.#run(this.claim(p, true), value, { text, value });
      case "A":
        return this.#run(this.claim(p, false), !value, { text, value });
    }
  }

  #always(normal: Normal): Normal {
    return this.#binary("weak until", normal, this.#constant(false));
  }

  #eventually(normal: Normal): Normal {
    return this.#binary("until", this.#constant(true), normal);
  }

  #until(kind: Binary["kind"], p: Formula, q: Formula): Normal {
    return this.#binary(kind, this.claim(p, true), this.claim(q, true));
  }

  /** That q stays false until p is false too. */
  #untilFails(kind: Binary["kind"], p: Formula, q: Formula): Normal {
    const notQ = this.claim(q, false);
    return this.#binary(kind, notQ, this.#binary("and", this.claim(p, false), notQ));
  }

  #constant(value: boolean): Normal {
    return this.#shared(`constant ${value}`, { kind: "constant", value });
  }

  #binary(kind: Binary["kind"], left: Normal, right: Normal): Normal {
    return this.#shared(`${kind} ${left.bit} ${right.bit}`, { kind, left, right });
  }

  #run(body: Normal, exists: boolean, source: RunLiteral["source"]): Normal {
    return this.#shared(`run ${exists} ${body.bit}`, { kind: "run", body, exists, source });
  }

  #shared(key: string, part: Unshared): Normal {
    const bit = 1n << BigInt(this.#parts.size);
    if (!this.#parts.has(key)) this.#parts.set(key, { ...part, bit });
    return this.#parts.get(key)!;
  }
}

/** `normal` and all its parts, each once and after its own parts. A literal has no parts. */
export function partsOf(normal: Normal, found = new Set<Normal>()): Set<Normal> {
  if (found.has(normal)) return found;
  if ("left" in normal) {
    partsOf(normal.left, found);
    partsOf(normal.right, found);
  }
  found.add(normal);
  return found;
}

export function isLiteral(normal: Normal): normal is Literal {
  return normal.kind === "fact" || normal.kind === "run";
}

/** Whether the truth of `normal` depends on more than the first state of a run. */
export function looksAhead(normal: Normal): boolean {
  return [...partsOf(normal)].some(({ kind }) => kind === "until" || kind === "weak until");
}
