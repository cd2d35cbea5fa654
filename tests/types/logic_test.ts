// Each slip is a type error, which `deno test` checks first. No proof runs, so Z3 is not loaded.
import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import type * as proof from "../../lib/proof/mod.ts";
import type { FloodFacts, Logic, LogicalPeer, LogicalRule } from "../../lib/proof/mod.ts";
import { defineLogic } from "../../lib/proof/logic/logic.ts";
import type { Args } from "../../lib/proof/logic/types.ts";
import { logicalBroadcastnet, logicalFloodnet } from "../../lib/proof/pubsub.ts";
import * as logicalVariants from "../../lib/proof/variants.ts";

declare const proveRefinement: typeof proof.proveRefinement;
declare const proveSteps: typeof proof.proveSteps;

/** Has TypeScript check `body`, and does not run it. */
const checked = (_body: () => unknown) => () => {};

const vocabulary = {
  name: "Mail",
  sorts: { person: {}, letter: { to: "person" } },
  constants: { boss: "person" },
  relations: { sent: ["letter"], has: ["person", "letter"], here: ["person"] },
} as const;

const mail = defineLogic({
  ...vocabulary,
  presence: "here",
  rules: {
    send: { fields: { batch: "all letters" }, sent: (s, { batch }, l) => s.sent(l) || batch(l) },
    deliver: {
      fields: { letter: "letter" },
      has: (s, { letter }, p, l) => s.has(p, l) || (l === letter && p === letter.to),
    },
    burn: { sent: () => false },
  },
});

describe("the types of a logical model refuse", () => {
  it(
    "a slip in a definition",
    checked(() => [
      // @ts-expect-error: the relation that changes
      defineLogic({ ...vocabulary, rules: { go: { fields: {}, snt: () => true } } }),
      // @ts-expect-error: the relation that is read
      defineLogic({ ...vocabulary, rules: { go: { sent: (s, _, l) => s.snt(l) } } }),
      // @ts-expect-error: the constant
      defineLogic({ ...vocabulary, rules: { go: { here: (s, _, p) => p === s.bos } } }),
      // @ts-expect-error: a field of a rule that has none
      defineLogic({ ...vocabulary, rules: { go: { here: (_, a, p) => p === a.who } } }),
      // @ts-expect-error: the kind
      defineLogic({ ...vocabulary, rules: { go: { fields: { who: "persn" } } } }),
      // @ts-expect-error: the relation under presence
      defineLogic({ ...vocabulary, presence: "her", rules: {} }),
      // @ts-expect-error: the rule
      mail.rules.snd.requires,
      // @ts-expect-error: the rule
      logicalVariants.crashing.rules.foward.requires,
    ]),
  );

  it(
    "a slip in a variant",
    checked(() => [
      // @ts-expect-error: a peer for a message
      logicalFloodnet.with("Y", { forward: { seen: (s, { peer }, p, _m) => s.seen(p, peer) } }),
      // @ts-expect-error: a peer for a topic
      logicalFloodnet.with("Y", { leave: { subs: (s, { peer }, p) => s.subs(p, peer) } }),
      // @ts-expect-error: a set of topics is asked about a peer
      logicalBroadcastnet.with("Y", { subscribe: { present: (_, a, p) => a.topics(p) } }),
      // @ts-expect-error: the field
      logicalVariants.forgetful.with("Y", { forget: { present: (_, { per }, p) => p === per } }),
      // @ts-expect-error: the relation
      logicalFloodnet.with("Y", { forward: { pendng: () => true } }),
      // @ts-expect-error: the rule to change, with two letters swapped
      logicalFloodnet.with("Y", { forwrad: { pending: () => true } }),
      // @ts-expect-error: the rule to change, with a letter left out
      logicalFloodnet.with("Y", { leav: { requires: {} } }),
      // @ts-expect-error: the rule to drop
      logicalFloodnet.with("Y", { depart: null }),
      // @ts-expect-error: the field of a witness finder
      logicalBroadcastnet.with("Y", { subscribe: { witnesses: { topcs: () => true } } }),
      // @ts-expect-error: a field of a rule that was spread in
      mail.with("Y", { copy: { ...mail.rules.deliver, sent: (_, a, l) => l === a.leter } }),
      // @ts-expect-error: a field of a new rule
      mail.with("Y", { fire: { fields: { who: "person" }, here: (_, a, p) => p !== a.whom } }),
      // @ts-expect-error: a field that was replaced
      mail.with("Y", { deliver: { fields: { l: "letter" }, sent: (_, a, l) => l === a.letter } }),
      mail.with("Y", { fire: { fields: { who: "person" } } })
        // @ts-expect-error: a person for a letter, in a variant of a variant
        .with("Z", { fire: { sent: (s, { who }) => s.sent(who) } }),
    ]),
  );

  it(
    "a slip in the options of a proof",
    checked(() => [
      // @ts-expect-error: the rule
      proveSteps(logicalFloodnet, {}, { only: ["forward", "prodce"] }),
      // @ts-expect-error: the relation
      proveRefinement(logicalFloodnet, { map: { sen: () => true } }),
      // @ts-expect-error: the rule
      proveRefinement(logicalFloodnet, { matches: { foward: () => ({ type: "skip" }) } }),
      // @ts-expect-error: the type
      proveRefinement(logicalFloodnet, { matches: { forward: () => ({ type: "skp" }) } }),
      proveRefinement(logicalFloodnet, {
        // @ts-expect-error: the field that is read
        matches: { leave: (_, { per }) => ({ type: "leave", peer: per }) },
      }),
      proveRefinement(logicalFloodnet, {
        // @ts-expect-error: the field that is returned
        matches: { leave: (_, { peer }) => ({ type: "leave", per: peer }) },
      }),
      proveRefinement(logicalFloodnet, {
        // @ts-expect-error: a peer for a message
        matches: { forward: (_, { peer }) => ({ type: "broadcast", message: peer }) },
      }),
      // @ts-expect-error: a type that this specification lacks
      proveRefinement(mail, { spec: mail, matches: { burn: () => ({ type: "brn" }) } }),
    ]),
  );
});

describe("the types of a logical model allow", () => {
  const name: string = "leave";

  it("names and kinds that have widened", () => {
    const fields = { who: "peer" };
    const models = [
      logicalFloodnet.with("Y", { [name]: null }),
      logicalFloodnet.with("Y", { [name]: { present: (s, a, p) => s.present(p) && p !== a.peer } }),
      logicalFloodnet.with("Y", { kick: { fields, present: (_, { who }, p) => p !== who } }),
      logicalFloodnet.with("Y", name === "leave" ? { leave: null } : {}),
    ];
    assertEquals(models.map(({ rules }) => Object.keys(rules).length), [5, 6, 7, 5]);
    assertEquals(logicalFloodnet.rules.leave.fields![fields.who], "peer");
    assertEquals(logicalFloodnet.rules[name].fields, { peer: "peer" });
  });

  it("rules that are new, borrowed or annotated", () => {
    const open: Logic<FloodFacts> = logicalFloodnet;
    const { join, leave } = logicalFloodnet.rules;
    const borrowed: LogicalRule<FloodFacts> = leave;
    const goes = (_: FloodFacts, a: Args, p: LogicalPeer) => p !== a.peer;
    const model = logicalFloodnet.with("Y", {
      wipe: { seen: () => false },
      leaves: { fields: {} },
      leave: { present: goes },
      leave2: leave,
      quit: { ...borrowed, seen: (s, { peer }, _, m) => s.seen(peer, m) },
      join: {
        fields: { ...join.fields, friend: "peer" },
        present: (_, { peer, friend }, p) => p === peer || p === friend,
      },
      rejoin: {
        fields: { ...open.rules.join.fields, friend: "peer" },
        present: (_, { peer, friend }, p) => p === peer || p === friend,
      },
    });
    assertEquals(model.rules.leave2, leave);
    const other = open.with("Z", { leave: { present: (_, { peer }, p) => p !== peer } });
    assertEquals(other.rules.leave.fields, leave.fields);
  });

  it("a variant in the place of its original, and the other way round", () => {
    let model = logicalFloodnet;
    model = logicalVariants.forgetful;
    let variant = logicalFloodnet.with("Y", { wipe: { seen: () => false } });
    variant = model;
    const all = [logicalFloodnet, logicalVariants.forgetful, variant];
    assertEquals(all.map((each) => each.with("Z", { leave: null }).name), ["Z", "Z", "Z"]);
  });

  it(
    "options with literals, with widened names and with annotations",
    checked(() => {
      const skip = { type: "skip" };
      const loose = (_: FloodFacts, a: Args): Args => ({ type: "leave", peer: a.peer });
      proveSteps(logicalFloodnet, {}, { only: [name, "forward"] });
      proveRefinement(logicalFloodnet, { matches: { produce: () => skip } });
      proveRefinement(logicalFloodnet, {
        matches: { [name]: (_, { peer }) => ({ type: name, peer }) },
      });
      proveRefinement(logicalFloodnet, {
        matches: {
          leave: loose,
          produce: () => ({ type: "skip" }),
          join: (_, { peer, pubs, subs }) => ({ type: "join", peer, pubs, subs }),
          forward: (s, { message }) => ({
            type: "broadcast-partial",
            message,
            receivers: (p) => s.seen(p, message),
          }),
        },
      });
      proveRefinement<FloodFacts, FloodFacts>(logicalFloodnet, {
        spec: logicalFloodnet,
        matches: { forward: (_, { peer, message }) => ({ type: "forward", peer, message }) },
      });
      proveRefinement(mail, { spec: mail, matches: { burn: () => ({ type: "burn" }) } });
    }),
  );
});
