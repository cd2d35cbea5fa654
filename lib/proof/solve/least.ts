/** The least finite case of a script, which is the same whichever model the solver thinks of first. */
import { range } from "../../base/values.ts";
import { type State, type Thing, tuples, type Values, type World } from "../logic/finite.ts";
import type { Field, Vocabulary } from "../logic/types.ts";
import * as smt from "../translate/smt.ts";
import { ground, nameOf } from "./ground.ts";
import { ask, type Solver, withSolver, WORK } from "./z3.ts";

/** A state in a world, and the fields of an action. */
export interface Scene {
  readonly world: World;
  readonly before: State;
  readonly values: Values;
}

/** A question without quantifiers always has an answer, so it may take more work. */
const GROUND_WORK = 10 * WORK;

/** The most elements of a sort that are tried: if there is a case, and if that is not known. */
export const LARGEST = { sat: 8, unknown: 3 };

/** The least sizes at which `script` can be satisfied, earlier sorts first. */
function leastSizes(
  script: string,
  sorts: string[],
  answer: keyof typeof LARGEST,
): number[] | undefined {
  if (sorts.length === 0) return [];
  for (let size = 1; size <= LARGEST[answer]; size++) {
    const sized = ground(script, sorts[0], size);
    const isGround = sorts.length === 1;
    // While a sort is unbounded, a question that had no answer would have none again.
    const now = answer === "sat" || isGround ? ask(sized, isGround ? GROUND_WORK : WORK) : answer;
    if (now === "unsat" || now === "unknown" && isGround) continue;
    const rest = leastSizes(sized, sorts.slice(1), now);
    if (rest) return [size, ...rest];
  }
}

/**
 * The fewest elements of each sort, in the order of the sorts; then everyone present, and as few
 * facts as can be. `answer` is what the solver said of the whole script. The caller checks the result.
 */
export function leastScene(
  script: string,
  v: Vocabulary,
  fields: readonly Field[],
  answer: keyof typeof LARGEST,
): Scene | undefined {
  const sorts = Object.keys(v.sorts);
  const sizes = leastSizes(script, sorts, answer);
  if (!sizes) return;
  const sized = sorts.reduce((text, sort, i) => ground(text, sort, sizes[i]), script);
  return withSolver(sized, GROUND_WORK, (solver) => firstScene(solver, v, fields, sizes));
}

function firstScene(
  solver: Solver,
  v: Vocabulary,
  fields: readonly Field[],
  sizes: number[],
): Scene {
  const sorts = Object.keys(v.sorts);
  const things = Object.fromEntries(
    sorts.map((sort, i) => [sort, range(sizes[i]).map(($): Thing => ({ $ }))]),
  );
  const constants: Record<string, Thing> = {};
  const world = { things, constants };

  /** Commits to the first of `options` that is possible. One of them must be. */
  function first(options: string[]): number {
    const i = options.findIndex((x, i) => i === options.length - 1 || solver.check(x) === "sat");
    solver.tell(`(assert ${options[i]})`);
    return i;
  }
  const element = (term: string, sort: string): Thing =>
    things[sort][first(things[sort].map(({ $ }) => smt.apply("=", term, nameOf(sort, $))))];
  function relation(symbol: string, sorts: readonly string[], liked = false): boolean[] {
    const facts = tuples(world, sorts).map((xs) =>
      smt.apply(symbol, ...xs.map(({ $ }, i) => nameOf(sorts[i], $)))
    ).map((fact) => liked ? fact : smt.not(fact));
    const all = smt.and(...facts);
    const easy = first([all, smt.not(all)]) === 0;
    return facts.map((fact) => easy || first([fact, smt.not(fact)]) === 0 ? liked : !liked);
  }

  const before: Record<string, boolean[]> = {};
  if (v.presence) before[v.presence] = relation(`s.${v.presence}`, v.relations[v.presence], true);
  for (const [name, sort] of Object.entries(v.constants)) {
    constants[name] = element(`the.${name}`, sort);
  }
  for (const sort of sorts) {
    for (const [f, to] of Object.entries(v.sorts[sort])) {
      const symbol = `${smt.sortName(sort)}.${f}`;
      for (const x of things[sort]) x[f] = element(smt.apply(symbol, nameOf(sort, x.$)), to);
    }
  }
  for (const name of Object.keys(v.relations).reverse()) {
    before[name] ??= relation(`s.${name}`, v.relations[name]);
  }
  const values = fields.map(({ name, sort, isSet }) => {
    if (!isSet) return [name, element(`a.${name}`, sort)];
    const members = relation(`a.${name}`, [sort]);
    return [name, things[sort].filter(({ $ }) => members[$])];
  });
  return { world, before, values: Object.fromEntries(values) };
}
