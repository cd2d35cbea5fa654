/** Each of these claims is false, or means nothing, and would be proved by a naive tracer. */
import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { equal, floodnet } from "../../lib/mod.ts";
import { logicalFloodnet, proveInvariants, proveRefinement } from "../../lib/proof/mod.ts";
import { assertSays, type Unchecked, unchecked } from "../support/errors.ts";
import { m as hello } from "../support/examples.ts";
import { exclusive, lending, strengthening } from "./support.ts";

type Claim = (s: Unchecked) => unknown;
const prove = (claim: Claim) => proveInvariants(logicalFloodnet, { claim: unchecked(claim) });
const all = (test: (x: Unchecked, s: Unchecked) => unknown, sort = "peers"): Claim => (s) =>
  s[sort].every((x: Unchecked) => test(x, s));

const LEADER = 4711, VIPS = new Set([30, 31]);
const nobody = (s: Unchecked) => !s.peers.some(s.present);
const isHello = (m: Unchecked) => m.origin === m.origin && m === "hello";
function forgetful(s: Unchecked, p: unknown): Unchecked {
  s.present(p) && !nobody(s);
}
const implies = (x: unknown, y: unknown) => !x || y;
const busy = (s: Unchecked): Unchecked => {
  s.peers.some(s.present);
};
const sleepy = (s: Unchecked): Unchecked => {
  nobody(s);
};
const curried = (s: Unchecked) => (p: unknown) => s.present(p);
const tools = {
  here(s: Unchecked, p: unknown): Unchecked {
    s.present(p);
  },
};
const isUrgent = (m: Unchecked) => m.topic === "breaking news";
let calls = 0;
const tally = new class {
  n = 0;
  bump = () => ++this.n > 0;
}();

const CLAIMS: [string, Claim, string][] = [
  ["a number", (s) => s.peers.every((p: Unchecked) => p !== 3), "`p !== 3`"],
  ["a topic's name", (s) => s.messages.every((m: Unchecked) => m.topic !== "a"), "from outside"],
  ["an outer constant", (s) => s.peers.every((p: Unchecked) => p !== LEADER), "`p !== LEADER`"],
  ["an outer message", (s) => s.messages.every((m: Unchecked) => m !== hello), "from outside"],
  ["a list of numbers", (s) => s.peers.every((p: Unchecked) => ![1, 2].includes(p)), "outside"],
  ["a number in a helper", all((p) => p !== LEADER), "is 4711"],
  ["a set in a helper", all((p) => !VIPS.has(p)), "is 30"],
  ["a string in a helper's helper", all((m) => !isUrgent(m), "messages"), "breaking news"],
  ["a message and a string", all((m) => m !== "hello", "messages"), '"hello"'],
  ["typeof", (s) => s.peers.every((p: Unchecked) => typeof p !== "number"), "answers differently"],
  ["an element as a truth value", all((p) => !!p), "is 0"],
  ["order", all((p) => !(p > 2)), "used as a number"],
  ["text", all((p) => `${p}` !== "1"), "used as a number"],
  ["equal", all((m) => !equal(m, hello), "messages"), "cannot be put into logic"],
  ["a payload", all((m) => m.payload === undefined, "messages"), 'no "payload"'],
  ["length", (s) => !(s.peers.length > 2), 'no "length"'],
  ["filter", (s) => s.peers.filter(s.present).length < 9, "cannot count"],
  ["a loop over a sort", (s) => [...s.peers].length < 9, "cannot count"],
  ["a misspelled relation", all((p, s) => !s.presnt?.(p)), 'Did you mean "present"'],
  ["a relation that is not called", (s) => !!s.present, "call it"],
  ["the same in a helper", all((_, s) => Boolean(s.present)), "never calls it"],
  ["too few arguments", all((p, s) => !s.seen(p)), "takes a peer and a message"],
  ["the wrong sort", all((t, s) => !s.present(t), "topics"), "given a topic, where a peer"],
  ["a literal argument", (s) => !s.present(1), "given 1"],
  [
    "two sorts compared",
    (s) => s.peers.every((p: Unchecked) => s.messages.every((m: Unchecked) => p !== m)),
    "compares a peer with a message",
  ],
  [
    "a relation that is called only once of twice",
    (s) => s.peers.every((p: Unchecked) => s.present(p) || s.present !== false),
    "compares present with false",
  ],
  [
    "a whole state",
    (s) => s.messages.every((m: Unchecked) => m !== s && m.origin === m.origin),
    "compares a message with the state",
  ],
  ["a whole state in a helper", all((p, s) => p !== s), "whole state"],
  ["a missing argument", all((p, _, q?: unknown) => p !== q), "is undefined"],
  [
    "two elements at a time",
    (s) => s.peers.every((p: unknown, q: unknown) => p !== q),
    "one element at a time",
  ],
  [
    "a slip of precedence",
    (s) => s.peers.every((p: Unchecked) => !(!p === p)),
    "compares false with a peer",
  ],
  ["two lists compared", (s) =>
    s.peers.every((p: Unchecked) => {
      const [x, y] = [[p], [p]];
      return x !== y;
    }), "a list with a list"],
  ["a helper without return", (s) => {
    const listed = (p: unknown): Unchecked => {
      s.present(p);
    };
    return !s.peers.some((p: unknown) => !!listed(p));
  }, "Is a return missing"],
  ["a helper that is not called", (s) => {
    const empty: Unchecked = () => !s.peers.some(s.present);
    return empty && true;
  }, "is used as true or false, but is a function"],
  [
    "two sorts compared in a closure",
    all((p, s) => s.topics.every((t: unknown) => p !== t)),
    "different sorts",
  ],
  [
    "a module's helper that is not called",
    () => (nobody as unknown) ? true : false,
    "`nobody` is used as",
  ],
  [
    "a module's helper without return",
    (s) => !s.peers.some((p: unknown) => !!forgetful(s, p)),
    "In forgetful",
  ],
  [
    "a message and a string in a module's helper",
    (s) => !s.messages.some(isHello),
    `m === "hello"`,
  ],
  ["a dropped some, passed on", (s) => implies(busy(s), false), "In busy"],
  ["a dropped call of a helper", (s) => implies(sleepy(s), false), "returns nothing"],
  ["a method without return", (s) => s.peers.every((p: unknown) => !tools.here(s, p)), "In tools"],
  [
    "half a curried helper",
    (s) => s.peers.every((p: unknown) => [p].every(curried)),
    "The result of `curried`",
  ],
  ["a helper compared", (s) => nobody(s) !== (nobody as unknown), "with a function"],
  [
    "filter for some",
    (s) => s.peers.every((p: unknown) => [p].filter((q) => s.present(q)) ? true : false),
    "but is a list",
  ],
  [
    "includes for some",
    (s) => s.peers.every((p: unknown) => ![p].includes(nobody)),
    "a peer with a function",
  ],
  ["no result", (s) => void s.peers.every(s.present), "true or false"],
  ["no result from a test", all(() => {}), "true or false"],
  ["a promise", () => Promise.resolve(false), "true or false"],
  ["chance", () => Math.random() < 2, "Math.random"],
  ["the clock", () => Date.now() > 0, "Date.now"],
  ["an outer counter", () => calls++ < 1e9, "outer variable"],
  ["counting peers", (s) => {
    let n = 0;
    s.peers.every((p: Unchecked) => (s.present(p) && n++, true));
    return n < 100;
  }, "`n++`"],
  ["collecting peers", (s) => {
    const found: unknown[] = [];
    s.peers.every((p: Unchecked) => found.push(p) > 0);
    return found.length < 100;
  }, "`found.push(p)`"],
  ["counting in a helper", (s) => {
    const before = tally.n;
    return s.peers.every(() => tally.bump()) && tally.n - before < 2;
  }, "no count"],
  [
    "a refusal that is caught",
    all((p) => {
      try {
        return p < 3;
      } catch {
        return true;
      }
    }),
    "used as a number",
  ],
  ["too many questions", (s) => {
    const deep = (n: number, xs: unknown[]): boolean =>
      n < 1 ? xs.length > 0 : s.peers.every((p: Unchecked) => deep(n - 1, [...xs, p]));
    return deep(10, []);
  }, "over 5,000 ways"],
];

describe("the prover refuses a claim with", () => {
  for (const [what, claim, cause] of CLAIMS) {
    it(what, () => assertSays(() => prove(claim), 'The invariant "claim"', cause));
  }
});

describe("the prover", () => {
  it("takes loops, local variables, switch and helpers of one's own", () => {
    const anyOf = (s: Unchecked, names: string[], ...xs: unknown[]) => {
      let found = false;
      for (const name of names) found ||= s[name](...xs);
      return found;
    };
    const claim = all((p, s) =>
      s.messages.every((m: Unchecked) => {
        switch (p) {
          case m.origin:
            return true;
          default:
            return !anyOf(s, ["seen", "pending"], p, m) || s.present(p);
        }
      })
    );
    assertEquals(prove(claim).verdict, "proved");
    const filtered: Claim = (s) =>
      s.peers.every((p: unknown) =>
        s.messages.every((m: unknown) =>
          ["present", "seen"].filter((name) => name !== "present").every((name) =>
            !s[name](p, m) || s.present(p)
          )
        )
      );
    assertEquals(prove(filtered).verdict, "proved");
  });

  it("takes a new rule without fields", () => {
    const variant = lending.with("Generous", { share: { holds: () => true } });
    const { verdict, counterexample } = proveInvariants(variant, {
      ...exclusive,
      ...strengthening,
    });
    assertEquals([verdict, counterexample?.action?.type], ["not proved", "share"]);
  });

  it("names the slip in a model", () => {
    const vary = (changes: Unchecked, extras?: Unchecked) => () =>
      proveRefinement(logicalFloodnet.with("X", changes, extras));
    const cases: [() => unknown, string][] = [
      [vary({ forward: { pendng: () => true } }), 'Did you mean "pending"'],
      [vary({ forwrad: { pending: () => true } }), 'Did you mean "forward"'],
      [
        vary({ leave: { present: (_s: unknown, peer: unknown, p: unknown) => p !== peer } }),
        "with the action",
      ],
      [vary({ depart: null }), "the rule to drop"],
      [vary({ forward: { apply: () => true } }), "as an executable rule does"],
      [vary({ forward: { requires: () => true } }), "an object of functions"],
      [vary({ forward: { fields: { peer: "pear" } } }), 'Did you mean "peer"'],
      [
        vary({ leave: { seen: (s: Unchecked, p: unknown, m: unknown) => s.seen(p, m) } }),
        '"leave" of X',
      ],
      [vary({ leave: { present: (_s: unknown, a: Unchecked) => a.pear === a.peer } }), 'no "pear"'],
      [vary({}, { relations: { seen: ["peer"] } }), "already has"],
      [vary({}, { axioms: { absurd: () => false } }), "no start state"],
      [() => proveRefinement(unchecked(floodnet)), "searched, but not proved"],
      [() => proveRefinement(lending), 'no sort "peer"'],
      [
        () => proveRefinement(logicalFloodnet, { map: unchecked(() => 1) }),
        "an object of functions",
      ],
      [
        () =>
          proveRefinement(logicalFloodnet, {
            matches: { leave: () => ({ type: "leave", peer: 1 }) },
          }),
        "is 1",
      ],
      [() => proveInvariants(lending, {}), "at least one"],
    ];
    for (const [call, words] of cases) assertSays(call, words);
  });
});
