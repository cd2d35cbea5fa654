/** Small systems and random formulas for the temporal tests, and a plain judge of a lasso. */
import * as fc from "fast-check";
import { range } from "../../lib/base/values.ts";
import { type Formula, parseFormula } from "../../lib/engine/temporal/formula.ts";
import { defineModel, type TemporalVerdict } from "../../lib/mod.ts";

/** States are numbers, 0 is the start, and an edge is [from, rule, i, to]. */
export interface System {
  edges: [number, string, number, number][];
  facts: Record<string, number[]>;
  fair: string[];
  stronglyFair: string[];
}

export function modelOf({ edges }: Pick<System, "edges">) {
  const rules = ["a", "b", "c"].map((type) => {
    const from = (s: number) => edges.filter((edge) => edge[0] === s && edge[1] === type);
    return [type, {
      fields: { i: (s: number) => from(s).map((edge) => edge[2]) },
      apply: (s: number, { i }: { i: number }) => from(s).find((edge) => edge[2] === i)![3],
    }];
  });
  return defineModel<number>({ name: "System", initial: 0, rules: Object.fromEntries(rules) });
}

export function optionsOf({ facts, fair, stronglyFair }: System) {
  const tests = Object.entries(facts).map((
    [name, where],
  ) => [name, (s: number) => where.includes(s)]);
  return { facts: Object.fromEntries(tests), fair, stronglyFair };
}

/** Random formulas over `atoms`, with every operand in brackets. */
export function formulas(atoms: string[], prefixes: string[], infixes: string[], depth: number) {
  let formula = fc.constantFrom(...atoms);
  for (const _ of range(depth)) {
    const prefixed = fc.tuple(fc.constantFrom(...prefixes), formula).map(([op, p]) =>
      `${op} (${p})`
    );
    const infixed = fc.tuple(formula, fc.constantFrom(...infixes), formula)
      .map(([p, op, q]) => `(${p}) ${op} (${q})`);
    formula = fc.oneof(fc.constantFrom(...atoms), prefixed, prefixed, infixed, infixed);
  }
  return formula;
}

/** The value of a formula on the lasso of `result`, by unrolling. `A` and `E` are ignored. */
export function valueOnLasso(result: TemporalVerdict<number>, { facts }: System): boolean {
  const { states, actions } = result.counterexample!;
  const next = (i: number) => i + 1 < actions.length ? i + 1 : result.loopStart!;
  function future(i: number): number[] {
    const positions = [i];
    while (!positions.includes(next(positions.at(-1)!))) positions.push(next(positions.at(-1)!));
    return positions;
  }
  function holds({ operator, operands: [p, q], text }: Formula, i: number): boolean {
    const end = () => future(i).find((j) => holds(q, j) || !holds(p, j));
    return {
      "fact": () => facts[text].includes(states[i]),
      "true": () => true,
      "false": () => false,
      "!": () => !holds(p, i),
      "&": () => holds(p, i) && holds(q, i),
      "|": () => holds(p, i) || holds(q, i),
      "->": () => !holds(p, i) || holds(q, i),
      "G": () => future(i).every((j) => holds(p, j)),
      "F": () => future(i).some((j) => holds(p, j)),
      "U": () => end() !== undefined && holds(q, end()!),
      "W": () => end() === undefined || holds(q, end()!),
      "A": () => holds(p, i),
      "E": () => holds(p, i),
    }[operator]();
  }
  return holds(parseFormula(result.formula, Object.keys(facts)), 0);
}

/** Whether the loop of `result` is fair, from the edges alone. */
export function isFairLoop(result: TemporalVerdict<number>, system: System): boolean {
  const loop = result.counterexample!.steps.slice(result.loopStart);
  const moves = system.edges.filter(([from, , , to]) => from !== to);
  return moves.every(([, type, i]) => {
    const enabled = loop.map(({ before }) =>
      moves.some((edge) => edge[0] === before && edge[1] === type && edge[2] === i)
    );
    const isOwed = system.stronglyFair.includes(type) && enabled.includes(true) ||
      system.fair.includes(type) && !enabled.includes(false);
    return !isOwed ||
      loop.some(({ before, action, after }) =>
        action.type === type && action.i === i && before !== after
      );
  });
}
