/** Generated rules and invariants: the prover against a plain enumeration that shares no code with it. */
import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import * as fc from "fast-check";
import { defineLogic, proveInvariants } from "../../lib/proof/mod.ts";
import type { Unchecked } from "../support/errors.ts";

/** The source of a boolean expression on the relations `flag`, `on` and `link`. */
function expression(names: string[], depth: number, sets: string[] = []): fc.Arbitrary<string> {
  const name = fc.constantFrom("s.root", ...names);
  const atom = fc.oneof(
    fc.constant("s.flag()"),
    fc.tuple(fc.constantFrom("s.on", ...sets), name).map(([set, x]) => `${set}(${x})`),
    fc.tuple(name, name).map(([x, y]) => `s.link(${x}, ${y})`),
    fc.tuple(name, fc.constantFrom("===", "!=="), name).map((parts) => `(${parts.join(" ")})`),
    fc.tuple(name, name, name).map(([x, y, z]) => `[${x}, ${y}].includes(${z})`),
  );
  if (depth === 0) return atom;
  const part = expression(names, depth - 1, sets), fresh = `v${depth}`;
  return fc.oneof(
    atom,
    part.map((x) => `!${x}`),
    fc.tuple(part, fc.constantFrom("&&", "||", "==="), part).map((parts) => `(${parts.join(" ")})`),
    fc.tuple(part, name, name).map(([test, x, y]) => `s.on(${test} ? ${x} : ${y})`),
    fc.tuple(fc.constantFrom("every", "some"), expression([...names, fresh], depth - 1, sets))
      .map(([kind, body]) => `s.nodes.${kind}((${fresh}) => ${body})`),
  );
}

const inRule = (...names: string[]) => expression(["a.who", ...names], 2, ["a.group"]);
const sources = fc.record({
  guard: inRule(),
  flag: inRule(),
  on: inRule("x"),
  link: fc.oneof(fc.constant("s.link(x, y)"), inRule("x", "y")),
  invariant: expression(["x"], 2).map((body) => `s.nodes.every((x) => ${body})`),
});

/** The least size, up to 3, at which a step leads from a state with the invariant to one without. */
function leastFailure({ guard, flag, on, link, invariant }: Unchecked): number | undefined {
  return [1, 2, 3].find((n) => {
    const nodes = Array.from({ length: n }, (_, i) => i),
      bit = (bits: number, i: number) => (bits >> i & 1) === 1;
    // By symmetry, the root is node 0.
    for (let bits = 0; bits < 2 ** (1 + n + n * n); bits++) {
      const s = {
        nodes,
        root: 0,
        flag: () => bit(bits, 0),
        on: (x: number) => bit(bits, 1 + x),
        link: (x: number, y: number) => bit(bits, 1 + n + n * x + y),
      };
      if (!invariant(s)) continue;
      for (let k = 0; k < n * 2 ** n; k++) {
        const a = { who: k % n, group: (x: number) => bit(Math.floor(k / n), x) };
        if (!guard(s, a)) continue;
        const u = { ...s, flag: () => flag(s, a), on: on.bind(0, s, a), link: link.bind(0, s, a) };
        if (!invariant(u)) return true;
      }
    }
    return false;
  });
}

describe("on generated rules and invariants, the prover", () => {
  it("proves only what has no small counterexample, and otherwise finds the least", async () => {
    const verdicts: string[] = [];
    const parameters = {
      guard: "s, a",
      flag: "s, a",
      on: "s, a, x",
      link: "s, a, x, y",
      invariant: "s",
    };
    await fc.assert(
      fc.property(sources, (source) => {
        const functions: Unchecked = Object.fromEntries(
          Object.entries(parameters).map(([name, list]) => [
            name,
            new Function(list, `return ${source[name as "guard"]};`),
          ]),
        );
        const { guard, invariant, ...changes } = functions;
        const model = defineLogic({
          name: "Generated",
          sorts: { node: {} },
          constants: { root: "node" },
          relations: { flag: [], on: ["node"], link: ["node", "node"] },
          start: { invariant },
          rules: {
            go: { fields: { who: "node", group: "nodes" }, requires: { guard }, ...changes },
          },
        });
        let proof;
        try {
          proof = proveInvariants(model, { invariant });
        } catch (error) {
          return assert(String(error).includes("has no start state"), String(error));
        }
        verdicts.push(proof.verdict);
        const size = proof.counterexample?.elements.node.length;
        assertEquals(size !== undefined && size <= 3 ? size : undefined, leastFailure(functions));
      }),
      { seed: 12, numRuns: 200 },
    );
    for (const wanted of ["proved", "not proved"]) {
      assert(
        verdicts.filter((verdict) => verdict === wanted).length > 30,
        `Too few are ${wanted}.`,
      );
    }
  });
});
