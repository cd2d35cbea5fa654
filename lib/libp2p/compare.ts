/** Runs one script in a model and on live nodes, and compares who gets each message. */
import { describeAction } from "../api/describe_action.ts";
import { expectInteger, expectList, expectRecord, mismatch, readItems } from "../base/expect.ts";
import { report } from "../base/report.ts";
import { deepFreeze, equal } from "../base/values.ts";
import { expectModel, type Model } from "../engine/rules/model.ts";
import type { Message, PeerId } from "../engine/states/message.ts";
import * as sets from "../engine/states/sets.ts";
import type { LinkState } from "../links/linknet.ts";
import { floodnet, type FloodState } from "../paper/floodnet.ts";
import { hasLinks } from "./linknet_steps.ts";
import { type Links, linksAfter } from "./links.ts";
import { type LiveNetwork, withNetwork } from "./live_network.ts";
import { predict, type PredictedStep } from "./predict.ts";
import type { ScriptAction } from "./script.ts";
import { readTimeLimit } from "./waiter.ts";

/** The options of {@link compare}. */
export interface CompareOptions<M = Model<FloodState>> {
  /** What predicts: `floodnet`, which is the default, `linknet`, or a variant of either. */
  readonly model?: M;
  /** How long each wait for quiet may take. Default 10,000. */
  readonly timeLimitMs?: number;
  /**
   * Indexes of joins, connects, subscribes and unsubscribes whose news is not waited for. The
   * nodes' own announcements, and Linknet's, are held until the next step that is not hurried and,
   * if that is a produce, until its flood is over. So the race always ends the same way, as on a
   * slow link.
   */
  readonly hurry?: readonly number[];
}

/** What came of one produce. */
export interface Publication {
  /** Its index in the script, from 0. */
  readonly step: number;
  /** What was produced. */
  readonly message: Message;
  /**
   * Who accepted a copy of it in this flood in the model. Publishing it is not receiving it, and in
   * Linknet neither is relaying it without a subscription.
   */
  readonly model: readonly PeerId[];
  /** To whom libp2p delivered it in this flood. A copy may come back to the publisher. */
  readonly live: readonly PeerId[];
  /** Whether those are the same peers. */
  readonly agree: boolean;
  /** The model after the flood. Floodnet's tables may still list peers that have left. */
  readonly modelState: FloodState;
  /** The live nodes after the flood. `seen` is what was delivered to a node or published by it. */
  readonly liveState: FloodState;
  /** The connections of the live nodes, which a Floodnet state does not record. */
  readonly links: Links;
}

/** The result of {@link compare}. It is the same on every run. */
export interface Comparison {
  /** What tells it from other results. */
  readonly kind: "comparison";
  /** The name of the model that predicted. */
  readonly model: string;
  /** Whether every publication reached the same peers in both. */
  readonly agree: boolean;
  /** One for each produce of the script, in order. */
  readonly publications: readonly Publication[];
}

/**
 * Runs `script` in a model and on real js-libp2p nodes, each step until the network is quiet.
 * A script that the model refuses is an error before any node starts, and all nodes stop at the end.
 *
 * ```ts
 * import { assertEquals } from "@std/assert";
 * const { publications } = await compare([
 *   { type: "join", peer: 1, pubs: ["a"], subs: [], neighbors: [] },
 *   { type: "join", peer: 2, pubs: [], subs: ["a"], neighbors: [1] },
 *   { type: "produce", message: { payload: "hello", topic: "a", origin: 1 } },
 * ]);
 * assertEquals(publications[0].live, [2]);
 * ```
 */
export async function compare<Type extends string>(
  script: readonly ScriptAction<Type>[],
  options: CompareOptions<Model<FloodState> | Model<LinkState>> = {},
): Promise<Comparison> {
  expectRecord("compare: options", options, ["timeLimitMs", "hurry", "model"]);
  const { model = floodnet } = options as CompareOptions;
  expectModel("compare: model", model);
  if (!equal(model.peer, floodnet.peer) && !hasLinks(model)) {
    mismatch("compare: model", "a variant of Floodnet or of Linknet", model);
  }
  const hurry = expectList("compare: hurry", options.hurry ?? []);
  const steps = predict("compare", script, model, hurry);
  const hurried = readHurry(hurry, steps);
  const timeLimitMs = readTimeLimit("compare", options.timeLimitMs);
  const publications = await withNetwork(timeLimitMs, (network) => play(network, steps, hurried));
  const agree = publications.every((publication) => publication.agree);
  return report({
    kind: "comparison",
    model: model.name,
    agree,
    publications: deepFreeze(publications),
  });
}

/** Has the live nodes take each step. `hurried` are the indexes of those whose news is held back. */
async function play(
  network: LiveNetwork,
  steps: readonly PredictedStep[],
  hurried: ReadonlySet<number>,
): Promise<Publication[]> {
  const publications: Publication[] = [];
  let links: Links = [];
  for (const [i, step] of steps.entries()) {
    const what = `compare: script[${i}], ${describeAction(step.action)}`;
    const isProduce = step.action.type === "produce";
    links = linksAfter(links, step.action);
    // A produce overtakes the news that is held back, and any other step waits for it.
    if (isProduce) {
      const outcome = await publish(what, network, step);
      publications.push({ step: i, links, ...outcome });
    }
    if (hurried.has(i)) {
      network.traffic.hold();
    } else if (hurried.has(i - 1)) {
      await network.quietAfter(what, () => network.traffic.release());
    }
    if (!isProduce) await network.take(what, step.action);
  }
  return publications;
}

async function publish(
  what: string,
  network: LiveNetwork,
  { action, after, receivers }: PredictedStep,
): Promise<Omit<Publication, "step" | "links">> {
  const { message } = action;
  const peers = [...network.peers.values()];
  const deliveredBefore = peers.map((p) => p.delivered.length);
  await network.take(what, action);
  const reached = peers.filter((p, i) => {
    const deliveredNow = p.delivered.slice(deliveredBefore[i]);
    return sets.has(deliveredNow, message);
  });
  const live = sets.of(reached.map((p) => p.id));
  return {
    message,
    model: receivers,
    live,
    agree: equal(receivers, live),
    modelState: after,
    liveState: network.observe(),
  };
}

/** The types of action that peers tell their neighbors about. */
const ANNOUNCED = ["join", "connect", "subscribe", "unsubscribe"];

function readHurry(hurry: readonly unknown[], steps: readonly PredictedStep[]): Set<number> {
  const indexes = readItems("compare: hurry", hurry, (what, given) => {
    const index = expectInteger(what, given, 0);
    const type = steps[index]?.action.type;
    if (ANNOUNCED.includes(type)) return index;
    const found = type ? `script[${index}] is a ${type}.` : `There is no script[${index}].`;
    mismatch(what, "the index, from 0, of a join, connect, subscribe or unsubscribe", index, found);
  });
  return new Set(indexes);
}
