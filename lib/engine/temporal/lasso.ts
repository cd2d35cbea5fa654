/** A lasso is an infinite run that can be written down: a way to a loop, and the loop, forever. */
import { NO_LABEL } from "../graph/graph.ts";
import { neglected } from "./fairness.ts";
import { type Literal, type Normal, partsOf } from "./normal_form.ts";
import type { StateSpace } from "./state_space.ts";

/** Its last state is the one at `loopStart` again. `labels` has the label of each step. */
export interface Lasso {
  readonly states: readonly number[];
  readonly labels: readonly number[];
  readonly loopStart: number;
}

/** A run as a formula sees it. After its `length` positions it goes back to `loopStart`, if it has one. */
export interface Word {
  readonly length: number;
  readonly loopStart?: number;
  readonly isTrue: (literal: Literal, position: number) => boolean;
}

/**
 * Whether a run satisfies `formula`, straight from the meaning of its operators. Without a loop,
 * whether the positions that it has are enough to tell that it does.
 */
export function satisfies({ length, loopStart, isTrue }: Word, formula: Normal): boolean {
  const values = new Map<Normal, boolean[]>();
  const each = (value: (i: number) => boolean): boolean[] =>
    Array.from({ length }, (_, i) => value(i));

  function until(left: boolean[], right: boolean[], mayWaitForever: boolean): boolean[] {
    const holds = each(() => mayWaitForever);
    // The first pass is right about the start of the loop, and the second carries that round.
    for (let pass = 0; pass < 2; pass++) {
      let later = loopStart !== undefined && holds[loopStart];
      for (let i = length - 1; i >= 0; i--) {
        holds[i] = right[i] || (left[i] && later);
        later = holds[i];
      }
    }
    return holds;
  }

  function valuesOf(part: Normal): boolean[] {
    if (part.kind === "constant") return each(() => part.value);
    if (!("left" in part)) return each((i) => isTrue(part, i));
    const left = values.get(part.left)!;
    const right = values.get(part.right)!;
    if (part.kind === "and") return each((i) => left[i] && right[i]);
    if (part.kind === "or") return each((i) => left[i] || right[i]);
    return until(left, right, part.kind === "weak until");
  }

  for (const part of partsOf(formula)) values.set(part, valuesOf(part));
  return values.get(formula)![0];
}

/** Whether the loop of a lasso that has been {@link shortened} is just a skip. */
export function endsBySkipping({ states }: Lasso): boolean {
  return states.at(-1) === states.at(-2);
}

/** The lasso that goes along `lasso` to position `end`, and skips there forever. */
function stayingAt({ states, labels }: Lasso, end: number): Lasso {
  return {
    states: [...states.slice(0, end + 1), states[end]],
    labels: [...labels.slice(0, end), NO_LABEL],
    loopStart: end,
  };
}

/** No formula can tell how often a state is repeated, so only a loop that does nothing else skips. */
function withoutSkips({ states, labels, loopStart }: Lasso): Lasso {
  const moves = [...labels.keys()].filter((i) => states[i] !== states[i + 1]);
  const lasso = {
    states: [states[0], ...moves.map((i) => states[i + 1])],
    labels: moves.map((i) => labels[i]),
    loopStart: moves.filter((i) => i < loopStart).length,
  };
  return lasso.loopStart < moves.length ? lasso : stayingAt(lasso, moves.length);
}

/** The lassos that begin as `lasso` does and close as soon or sooner, shortest first. */
function* earlierLoops<S>(lasso: Lasso, space: StateSpace<S>): Generator<Lasso> {
  const { states, labels } = lasso;
  for (const [end, state] of states.entries()) {
    const beginning = { states: states.slice(0, end + 1), labels: labels.slice(0, end) };
    for (let loopStart = 0; loopStart < end; loopStart++) {
      if (states[loopStart] === state) yield { ...beginning, loopStart };
    }
    if (space.graph.targetsOf(state).includes(state)) yield stayingAt(lasso, end);
  }
}

/** The lassos that leave out a detour of `lasso`, from a state back to it. Longer detours come first. */
function* shortcuts({ states, labels, loopStart }: Lasso): Generator<Lasso> {
  for (let length = labels.length - 1; length > 1; length--) {
    for (let from = 0; from + length <= labels.length; from++) {
      const to = from + length;
      const isBeforeLoop = to <= loopStart;
      const isWithinLoop = from >= loopStart && length < labels.length - loopStart;
      if (states[from] !== states[to] || !(isBeforeLoop || isWithinLoop)) continue;
      yield {
        states: states.toSpliced(from, length),
        labels: labels.toSpliced(from, length),
        loopStart: isBeforeLoop ? loopStart - length : loopStart,
      };
    }
  }
}

function isFair<S>({ states, labels, loopStart }: Lasso, space: StateSpace<S>): boolean {
  const enabled = states.slice(loopStart + 1).map((state) => space.enabledIn(state));
  return neglected(enabled, space.fairness.dutiesOf(labels.slice(loopStart))).length === 0;
}

/** A longer lasso is not worth the time that it takes to try all its earlier loops and shortcuts. */
const MAX_SHORTENED = 200;

/** A fair lasso that is no longer than `found`, and is still wanted. */
export function shortened<S>(
  found: Lasso,
  space: StateSpace<S>,
  isWanted: (lasso: Lasso) => boolean,
): Lasso {
  function willDo(other: Lasso): boolean {
    space.search.pulse();
    return isFair(other, space) && isWanted(other);
  }

  let lasso = withoutSkips(found);
  if (lasso.labels.length > MAX_SHORTENED) return lasso;
  while (true) {
    lasso = earlierLoops(lasso, space).find(willDo) ?? lasso;
    const shorter = shortcuts(lasso).find(willDo);
    if (!shorter) return lasso;
    lasso = shorter;
  }
}
