import { assert, assertEquals, assertFalse, assertStringIncludes, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import * as fc from "fast-check";
import { MAPS, MODELS } from "../../lib/files/built_ins.ts";
import {
  arbitraries,
  broadcastnet,
  checkInvariant,
  checkRefinement,
  checkSometimes,
  checkSteps,
  checkTermination,
  defineModel,
  draw,
  equal,
  flood,
  floodnet,
  type FloodState,
  matchRun,
  network,
  parseScenario,
  run,
  stringifyScenario,
  variants,
} from "../../lib/mod.ts";
import { BOUNDS, replayed, roundTrip } from "./support.ts";

const message = { payload: "m", topic: "a", origin: 1 };
const pair = network([[1, 2]]);
const impostor = floodnet.with("Floodnet", { forward: { recipients: () => [] } });

describe("a saved run", () => {
  it("of any built-in model comes back as a run of that very model", async () => {
    for (const model of Object.values(MODELS)) {
      const runs = arbitraries.run(model, { peers: 3, topics: 2, messages: 2 }, 15);
      const survives = fc.property(runs, (trace) => {
        const loaded = roundTrip(trace).trace;
        assert(loaded.model === model);
        assert(equal([loaded.states, loaded.actions], [trace.states, trace.actions]));
      });
      await fc.assert(survives, { seed: 1, numRuns: 10 });
    }
  });

  it("can name every variant", () => {
    const named: unknown[] = [...Object.values(MODELS), ...Object.values(MAPS)];
    for (const [name, variant] of Object.entries(variants)) assert(named.includes(variant), name);
  });

  it("keeps any string as a title, topic, payload or model's name", async () => {
    const unit = fc.nat(0xffff).map((code) => String.fromCharCode(code));
    const odd = fc.oneof(
      fc.constantFrom("", "__proto__", "constructor", "toJSON", "1", "//", "/*", '"\\', "\uFEFF"),
      fc.constantFrom("\0", "\r\n", "\u2028", "\uD800", "\uFFFD", "é", "🌊", "<b>", "\x1b[2J"),
      fc.array(unit, { maxLength: 5 }).map((units) => units.join("")),
    );
    const survives = fc.property(odd, odd, odd, fc.boolean(), (title, topic, payload, own) => {
      const model = own ? floodnet.with(title, {}) : floodnet;
      const start = network([[1, 2]], { topics: [topic] });
      const trace = flood(model, start, { payload, topic, origin: 1 });
      const bytes = new TextEncoder().encode(stringifyScenario(trace, { title }));
      for (const loaded of [roundTrip(trace, title), parseScenario<unknown, unknown>(bytes)]) {
        assertEquals(loaded.title, title);
        assert(equal([loaded.trace.states, loaded.trace.actions], [trace.states, trace.actions]));
        assertFalse(/(?!\n)\p{Cc}/u.test(replayed(loaded).text));
      }
    });
    await fc.assert(survives, { seed: 2, numRuns: 200 });
  });

  it("draws itself under its title", async () => {
    const scenario = roundTrip(flood(floodnet, pair, message), "Two peers");
    const bundle = await Reflect.get(scenario, Symbol.for("Jupyter.display")).call(scenario);
    assertStringIncludes(bundle["text/html"], "Two peers");
    assert(draw(scenario, "A caption").text.startsWith("A caption"));
  });

  it("of a built-in model can be given to another model", () => {
    const text = stringifyScenario(run(floodnet, pair, [{ type: "produce", message }]));
    const { trace } = parseScenario(text, { model: variants.silent });
    assertEquals(trace.extend([{ type: "forward", peer: 1, message }]).last.get(2).pending, []);
  });
});

describe("a saved check", () => {
  it("still shows its violation of WFS3, rerun from built-in names", () => {
    const results = [
      checkRefinement(variants.forgetful, BOUNDS),
      checkRefinement(variants.crashing, BOUNDS),
      checkRefinement(floodnet, BOUNDS, { spec: variants.allOrNothing }),
      checkRefinement(floodnet, BOUNDS, { map: variants.obviousMap }),
    ];
    for (const result of results) {
      const loaded = roundTrip(result), { text, sound } = replayed(loaded);
      assertEquals(loaded.recorded, { steps: false, match: false });
      assertEquals([sound, loaded.matched?.violation], [false, result.violation]);
      assertStringIncludes(text, result.violation!.reason);
    }
  });

  it("keeps its loop", () => {
    const result = checkTermination(variants.echoing, BOUNDS, ["forward"]);
    const loaded = roundTrip(result);
    assertEquals([loaded.check?.loopStart, replayed(loaded).sound], [result.loopStart, false]);
    assertStringIncludes(draw(loaded).text, "loop starts");
  });

  it("of a property says that the property is not rerun, and fails unless it is an example", () => {
    const lonely = (s: FloodState): boolean => s.ids.length < 2;
    const replays = [
      checkInvariant(floodnet, BOUNDS, lonely),
      checkSteps(floodnet, BOUNDS, ({ after }) => lonely(after)),
      checkSometimes(floodnet, BOUNDS, (s) => !lonely(s)),
    ].map((result) => replayed(roundTrip(result)));
    assertEquals(replays.map(({ sound }) => sound), [false, false, true]);
    for (const { text } of replays) assertStringIncludes(text, "Recorded, not rerun");
  });

  it("needs a counterexample or an example", () => {
    const holds = checkRefinement(floodnet, BOUNDS);
    assertThrows(() => stringifyScenario(holds), TypeError, 'Its verdict is "holds"');
    assertThrows(() => stringifyScenario(pair as never), TypeError, "run(model, state, [])");
    assertThrows(() => stringifyScenario(undefined as never), TypeError, "is missing");
  });
});

describe("a saved run of a student's own code", () => {
  it("is recorded, even under a built-in's name", async () => {
    const survives = fc.property(arbitraries.run(impostor, BOUNDS, 20), (trace) => {
      const loaded = roundTrip(trace);
      assert(equal(loaded.trace.states, trace.states));
      assertStringIncludes(replayed(loaded).text, "These steps are recorded, not rerun");
      assertStringIncludes(draw(loaded).text, "These steps are recorded, not rerun");
    });
    await fc.assert(survives, { seed: 3, numRuns: 40 });
  });

  it("replays the same after a tool has sorted its keys", () => {
    const text = stringifyScenario(flood(impostor, pair, message));
    const keys = [...text.matchAll(/"(\w+)":/g)].map(([, key]) => key).sort();
    const [sorted, original] = [JSON.stringify(JSON.parse(text), keys), text]
      .map((content) => replayed(parseScenario<unknown, unknown>(content)));
    assertEquals(sorted, original);
  });

  it("cannot be continued without the model", () => {
    const { trace } = roundTrip(flood(impostor, pair, message));
    assertThrows(() => trace.extend([{ type: "produce", message }]), Error, "Give the model");
  });

  it("is rerun and compared when the model is given", () => {
    const text = stringifyScenario(flood(impostor, pair, message));
    const { trace, recorded } = parseScenario(text, { model: impostor });
    assert(trace.model === impostor && !recorded.steps);
    const other = () => parseScenario(text, { model: floodnet });
    assertThrows(other, Error, "states[1], after step 2, is not what Floodnet gives");
  });

  it("may have plain states, and actions with any plain data", () => {
    const book = defineModel<unknown>({
      name: "Book",
      initial: null,
      rules: { note: { fields: { words: "value" }, apply: (_, { words }) => words } },
    });
    const trace = run(book, null, [{ type: "note", words: { deep: [1.5, true] } }]);
    assertEquals(roundTrip(trace).trace.states, [null, { deep: [1.5, true] }]);
    assertStringIncludes(replayed(roundTrip(trace)).text, "no steps are matched");
  });

  it("keeps a violation that only its own spec, map, label or good states show", () => {
    const options = [
      { spec: broadcastnet.with("Broadcastnet", { leave: null }) },
      { map: (s: FloodState) => variants.obviousMap(s).map((p) => ({ ...p, subs: [] })) },
      { map: (s: FloodState) => s },
      { label: variants.obviousMap },
      { good: (s: FloodState) => s.ids.length < 2 },
    ];
    for (const own of options) {
      const result = checkRefinement(floodnet, BOUNDS, own), loaded = roundTrip(result);
      assert(equal(loaded.matched?.images, result.matched?.images));
      assertEquals([replayed(loaded).sound, loaded.matched?.violation], [false, result.violation]);
      assertStringIncludes(replayed(loaded).text, "matching steps are recorded, not rerun");
      const rerun = parseScenario(stringifyScenario(result), own);
      assertEquals([rerun.recorded.match, rerun.matched?.violation], [false, result.violation]);
    }
  });

  it("is refused with a specification that gives another match", () => {
    const spec = broadcastnet.with("Mine", { broadcast: null });
    const text = stringifyScenario(matchRun(flood(floodnet, pair, message), { spec }));
    assertThrows(() => parseScenario(text, { spec: broadcastnet }), Error, "match is not what");
  });

  it("is not saved if it could not be loaded", () => {
    let initial: unknown = 0;
    for (let i = 0; i < 64; i++) initial = [initial];
    const deep = run(defineModel({ name: "Deep", initial, rules: {} }), initial, []);
    assertThrows(() => stringifyScenario(deep), Error, "may nest 64 deep");
    const title = "é".repeat(2 ** 25);
    assertThrows(() => stringifyScenario(run(floodnet, pair, []), { title }), Error, "64 MiB");
  });
});
