/** Numbers the images that a refinement check meets, and remembers which steps lead between them. */
import { internalsOf, type Model } from "../rules/model.ts";
import type { Action } from "../rules/rule.ts";
import { PairTable } from "../store/pair_table.ts";
import { StateStore } from "../store/state_store.ts";

/** The number of an image that is no state of the specification. */
export const NO_IMAGE = -1;

/** The actions of the specification from `w` to `v`, for an `action` of the implementation. */
type Matcher<W> = (w: W, v: W, action: Action) => readonly Action[];

/** The rules that lead from one image to another, and how many steps have those two images. */
interface Match {
  readonly types: ReadonlySet<string>;
  steps: number;
}

/** Many steps have the same two images, so the specification is asked once about each pair. */
export class Images<W> {
  readonly #spec: Model<W>;
  readonly #matcher: Matcher<W>;
  readonly #store: StateStore<W>;
  readonly #images: W[] = [];
  readonly #pairs = new PairTable();
  /** By the number of the pair. */
  readonly #matches: Match[] = [];

  constructor(spec: Model<W>, matcher: Matcher<W>) {
    this.#spec = spec;
    this.#matcher = matcher;
    this.#store = new StateStore(internalsOf("spec", spec).states.parts);
  }

  /** The number of `image`. */
  id(image: W): number {
    try {
      const id = this.#store.add(image);
      if (id === this.#images.length) this.#images.push(this.#store.get(id));
      return id;
    } catch {
      return NO_IMAGE;
    }
  }

  /** Image number `id`. */
  get(id: number): W {
    return this.#images[id];
  }

  /** Whether two images are `equal`. */
  areEqual(w: number, v: number): boolean {
    return this.#store.first(w) === this.#store.first(v);
  }

  /** Whether a step of the specification leads from image `w` to image `v`. */
  match(w: number, v: number, action: Action, isCounted: boolean): boolean {
    const pair = this.#pairs.id(w, v);
    if (pair === this.#matches.length) {
      const actions = this.#matcher(this.#images[w], this.#images[v], action);
      this.#matches.push({ types: new Set(actions.map(({ type }) => type)), steps: 0 });
    }
    const match = this.#matches[pair];
    if (isCounted) match.steps++;
    return match.types.size > 0;
  }

  /** How many steps each rule of the specification has matched. */
  tally(): Record<string, number> {
    const tally = Object.fromEntries(Object.keys(this.#spec.rules).map((type) => [type, 0]));
    for (const { types, steps } of this.#matches) {
      for (const type of types) tally[type] += steps;
    }
    return tally;
  }
}
