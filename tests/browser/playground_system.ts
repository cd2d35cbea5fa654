/** The playground's logic, which needs no page. */
import {
  assert,
  assertEquals,
  assertFalse,
  assertMatch,
  assertRejects,
  assertThrows,
} from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import * as fc from "fast-check";
import { range } from "../../lib/base/values.ts";
import { fromAddress, pack, toAddress } from "../../lib/tools/site/browser/playground/address.ts";
import {
  addablePeers,
  boardOf,
  peersByPlace,
  PLACES,
} from "../../lib/tools/site/browser/playground/board.ts";
import { askChecker } from "../../lib/tools/site/browser/playground/checker.ts";
import { LIMITS } from "../../lib/tools/site/browser/playground/limits.ts";
import { nextForward, offersFor } from "../../lib/tools/site/browser/playground/offers.ts";
import { PlayedRun } from "../../lib/tools/site/browser/playground/played_run.ts";
import { fromScenario, toScenario } from "../../lib/tools/site/browser/playground/scenario.ts";
import { Player } from "../../lib/tools/site/browser/playground/player.ts";
import {
  labelOf,
  PAPER,
  type Variant,
  VARIANTS,
} from "../../lib/tools/site/browser/playground/variants.ts";
import { imageCaption } from "../../lib/tools/site/browser/playground/words.ts";
import { MAPS, MODELS, SPECS } from "../../lib/files/built_ins.ts";
import {
  type Action,
  floodnet,
  parseScenario,
  run,
  stringifyScenario,
  variants,
} from "../../lib/mod.ts";

const variant = (label: string): Variant => VARIANTS.find((one) => labelOf(one) === label)!;
const join = (peer: number): Action => ({
  type: "join",
  peer,
  pubs: ["a"],
  subs: ["a"],
  neighbors: [],
});
const peer = (id: number, fields = {}) => ({
  id,
  pubs: ["a"],
  subs: [],
  nsubs: {},
  pending: [],
  seen: [],
  ...fields,
});
const scenario = (fields: object): string =>
  JSON.stringify({ version: 1, model: "floodnet", start: [], actions: [], ...fields });
const read = (text: string): PlayedRun => fromScenario("x.json", new TextEncoder().encode(text));

/** Forwards until nothing is pending, or a forward is refused. */
function flood(player: Player): void {
  let next = nextForward(player.run, player.at);
  while (next && player.act(next)) next = nextForward(player.run, player.at);
}

/** Makes each move: "flood", "5 Join", or a peer and the start of a label in its menu. */
function played(label: string, ...moves: string[]): Player {
  const player = new Player();
  player.choose(variant(label));
  for (const move of moves) {
    const [, id, words] = move.match(/^(\d+) (.*)/) ?? [];
    if (words === "Join") player.act(join(+id));
    else if (words) {
      const offers = offersFor(player.run, player.at, +id);
      player.act(offers.find(({ label }) => label.startsWith(words))!.action);
    } else flood(player);
  }
  return player;
}

describe("the playground's runs", () => {
  it("open with a flood that ends in one broadcast", () => {
    const types = played("As in the paper", "flood").run.matched.matches.map(([{ type }]) => type);
    assertEquals(types, [...Array(9).fill("skip"), "broadcast"]);
  });

  it("offer every variant of the lib", () => {
    const offered = new Set(VARIANTS.flatMap(Object.values));
    const names = Object.keys({ ...MODELS, ...SPECS, ...MAPS });
    assertEquals(names.filter((name) => !offered.has(name)), ["linknet", "looseFloodnet"]);
  });

  const BREAKS: Record<string, [shortest: number, moves: string[]]> = {
    "Crashing": [5, ["2 Leave", "3 Leave", "5 Leave"]],
    "Forgetful": [4, ["flood", "1 Forget"]],
    "Local newness": [8, ["flood", "1 Leave", "1 Join", "1 Publish m1 again"]],
    "All or nothing": [4, ["10 Subscribe", "11 Join", "flood"]],
    "The obvious map": [5, ["2 Forward"]],
  };
  for (const [label, [shortest, moves]] of Object.entries(BREAKS)) {
    it(`can be broken by hand and by the checker: ${label}`, () => {
      const { run } = played(label, ...moves), found = askChecker(variant(label)) as PlayedRun;
      assertEquals([run.matched.violation?.theorem, run.matched.violation?.at], [
        "WFS3",
        run.length,
      ]);
      assertEquals([found.length, found.matched.violation?.at], [shortest, shortest]);
      assertEquals(run.under(PAPER).matched.violation, undefined);
    });
  }

  it("say what a search covered when it finds nothing", () => {
    const found = askChecker(PAPER);
    assert(!(found instanceof PlayedRun));
    assertMatch(found.text, /70,469 steps.*9,988 states.*empty network.*3 peers.*not a proof/);
  });

  it("say why an action is refused, and stay as they were", () => {
    for (
      const [move, why] of [
        ["2 Leave", /no pending messages/],
        ["4 Forward", /is pending at the peer/],
        ["1 Publish m1 again", /the message is new/],
      ] as const
    ) {
      const { run, notice } = played("As in the paper", move);
      assertMatch(notice!.text, why);
      assertEquals(run.length, 2);
    }
  });

  it("stop at their limits", () => {
    // Each click matches the whole run anew, so only the last steps are clicked.
    const endless = played("Echoing");
    let { trace } = endless.run;
    while (trace.actions.length < LIMITS.steps - 3) {
      trace = trace.extend([nextForward({ trace }, trace.actions.length)!]);
    }
    endless.open(new PlayedRun(endless.run.variant, trace));
    flood(endless);
    assertEquals(endless.run.length, LIMITS.steps);
    assertMatch(endless.notice!.text, /301 steps/);
    assertMatch(played("Silent", ...Array(6).fill("1 Publish")).notice!.text, /7 messages/);
    assertEquals(PLACES.length, LIMITS.peers);
  });

  it("keep the steps that another variant allows, and the rest for Undo", () => {
    const player = played("Crashing", "4 Leave", "2 Leave", "3 Forward"), { run } = player;
    player.choose(PAPER);
    assertEquals(player.run.length, 3);
    assertMatch(player.notice!.text, /no pending messages.*last 2 steps/);
    player.undo();
    assert(player.run === run);
  });

  it("branch at an earlier state, and undo step by step once nothing else is left", () => {
    const player = new Player(), lengths = [];
    player.go(0);
    player.act({ type: "leave", peer: 1 });
    for (; player.canUndo; player.undo()) lengths.push(player.run.length);
    assertEquals(lengths, [1, 2, 1]);
  });

  it("can be drawn and saved whatever is clicked, and no peer moves", async () => {
    const clicks = fc.array(fc.nat(), { minLength: 25, maxLength: 25 });
    const starts = [PlayedRun.opening(), read(scenario({ start: [peer(0), peer(2), peer(77)] }))];
    const property = fc.property(
      fc.constantFrom(...VARIANTS),
      fc.constantFrom(...starts),
      clicks,
      (chosen, start, picks) => {
        const player = new Player();
        player.open(start.under(chosen));
        for (const pick of picks) {
          const { run, at } = player,
            actions = [
              ...run.trace.last.ids.flatMap((id) =>
                offersFor(run, at, id).map(({ action }) => action)
              ),
              ...addablePeers(run, at).map(join),
            ];
          player.act(actions[pick % actions.length]);
          assertEquals(boardOf(player.run, player.at).pictures.length, 2);
          assertEquals(peersByPlace(player.run), peersByPlace(start));
        }
        const { trace, matched } = parseScenario(JSON.stringify(toScenario(player.run)));
        assertEquals(trace.states, player.run.trace.states);
        assertEquals(matched?.violation, player.run.matched.violation);
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 25 });
  });
});

describe("the playground's files and addresses", () => {
  it("bring a run back, with its variant and title", async () => {
    const fields = { title: "Ünï 🌊", model: "variants.silent", map: "variants.obviousMap" };
    const run = read(scenario({ ...fields, actions: [join(40)] })), address = await toAddress(run);
    assertMatch(address, /^#run=[\w-]+$/);
    assertEquals(toScenario(await fromAddress(address)), toScenario(run));
    assertEquals(labelOf(run.variant), "Silent + The obvious map");
  });

  it("show a start that is not good", () => {
    const seen = ["y", "x"].map((payload) => ({ payload, topic: "a", origin: 1 }));
    for (const map of Object.keys(MAPS)) {
      const start = [peer(1, { seen, nsubs: { a: [1, 9] } })];
      const run = read(scenario({ map, start, actions: [join(2)] }));
      assertEquals(run.matched.violation?.theorem, "WFS1");
      for (const at of [0, 1]) {
        assertMatch(boardOf(run, at).pictures[0].svg, /lists itself/);
        assertFalse(imageCaption(run, at).includes("undefined"));
      }
    }
  });

  const own = floodnet.with("Mine", {});
  const message = { payload: "x".repeat(120_000), topic: "a", origin: 1 };
  const BAD: Record<string, [string, RegExp]> = {
    "no JSON": ["alert(1)", /This is not JSON/],
    "other JSON": ["[1]", /not a scenario/],
    "an unknown model": [scenario({ model: "constructor" }), /model cannot be "constructor"/],
    "an unknown map": [scenario({ map: "(s) => s" }), /map cannot be/],
    "a refused step": [scenario({ actions: [join(1), join(1)] }), /step 2: Floodnet refuses join/],
    "a model of its own": [stringifyScenario(run(own, own.initial, [])), /own model, "Mine"/],
    "a match of its own": [scenario({ match: {} }), /own specification or map/],
    "Linknet": [scenario({ model: "linknet" }), /Linknet, and the playground cannot map it/],
    "a specification": [
      scenario({ model: "variants.allOrNothing" }),
      RegExp(variants.allOrNothing.name),
    ],
    "many peers": [scenario({ actions: range(15).map(join) }), /15 peers.*room for 14/],
    "many topics": [
      scenario({ start: [peer(1, { nsubs: { b: [2], c: [2], d: [2], e: [2] } })] }),
      /5 topics/,
    ],
    "a long payload": [scenario({ start: [peer(1, { seen: [message] })] }), /more text/],
    "many bytes": [scenario({ title: " ".repeat(5_000_000) }), /too large.*200,000 bytes/],
  };
  for (const [name, [text, cause]] of Object.entries(BAD)) {
    it(`name the cause when given ${name}`, async () => {
      assertMatch(assertThrows(() => read(text), Error).message, cause);
      const address = await pack(text);
      assertMatch((await assertRejects(() => fromAddress(address), Error)).message, cause);
    });
  }

  it("notice an address that is damaged", async () => {
    const whole = await toAddress(PlayedRun.opening());
    for (
      const address of ["#run=", "#run=%%%", whole.replace(/.{8}$/, "AAAAAAAA")]
    ) {
      await assertRejects(() => fromAddress(address), Error, "damaged or cut short");
    }
  });
});
