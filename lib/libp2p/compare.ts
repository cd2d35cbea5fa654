/** Runs one script in a model and on live nodes. */
import { describeAction } from "../api/describe_action.ts";
import { expectInteger, expectList, expectRecord, mismatch } from "../base/expect.ts";
import { report } from "../base/report.ts";
import { deepFreeze, equal } from "../base/values.ts";
import { internalsOf, type Model } from "../engine/rules/model.ts";
import type { Message, PeerId } from "../engine/states/message.ts";
import * as sets from "../engine/states/sets.ts";
import type { LinkState } from "../links/linknet.ts";
import { floodnet, type FloodState } from "../paper/floodnet.ts";
import { hasLinks } from "./linknet_steps.ts";
import { type Links, linksAfter } from "./links.ts";
import { type LiveNetwork, withNetwork } from "./live_network.ts";
import { predict, type Script, type ScriptStep } from "./script.ts";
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
  readonly kind: "comparison";
  /** The name of the model that predicted. */
  readonly model: string;
  /** Whether every publication reached the same peers in both. */
  readonly agree: boolean;
  readonly publications: readonly Publication[];
}

/**
 * Runs `script` in a model and on real js-libp2p nodes, each step until the network is quiet.
 * A script that the model refuses is an error before any node starts, and all nodes stop at the end.
 *
 * ```ts ignore
 * const { publications } = await compare([
 *   { type: "join", peer: 1, pubs: ["a"], subs: [], neighbors: [] },
 *   { type: "join", peer: 2, pubs: [], subs: ["a"], neighbors: [1] },
 *   { type: "produce", message: { payload: "hello", topic: "a", origin: 1 } },
 * ]);
 * publications[0].live; // [2]
 * ```
 */
export async function compare(
  script: Script,
  options: CompareOptions<Model<FloodState> | Model<LinkState>> = {},
): Promise<Comparison> {
  expectRecord("compare: options", options, ["timeLimitMs", "hurry", "model"]);
  const { model = floodnet } = options as CompareOptions;
  internalsOf("compare: model", model);
  if (!equal(model.peer, floodnet.peer) && !hasLinks(model)) {
    mismatch("compare: model", "a variant of Floodnet or of Linknet", model);
  }
  const hurried = expectList("compare: hurry", options.hurry ?? []);
  const steps = predict("compare", script, model, hurried);
  const hurry = readHurry(hurried, steps);
  const publications: Publication[] = [];
  let links: Links = [];

  await withNetwork(readTimeLimit("compare", options.timeLimitMs), async (network) => {
    for (const [i, step] of steps.entries()) {
      const what = `compare: script[${i}], ${describeAction(step.action)}`;
      const isProduce = step.action.type === "produce";
      links = linksAfter(links, step.action);
      if (isProduce) publications.push({ step: i, links, ...await publish(what, network, step) });
      if (hurry.has(i)) network.traffic.holding = true;
      else if (hurry.has(i - 1)) await network.quietAfter(what, () => network.traffic.release());
      if (!isProduce) await network.take(what, step.action);
    }
  });
  const agree = publications.every((publication) => publication.agree);
  return report({
    kind: "comparison",
    model: model.name,
    agree,
    publications: deepFreeze(publications),
  });
}

async function publish(
  what: string,
  network: LiveNetwork,
  { action, after, receivers: model }: ScriptStep,
): Promise<Omit<Publication, "step" | "links">> {
  const { message } = action;
  const peers = [...network.peers.values()];
  const earlier = peers.map((p) => p.delivered.length);
  await network.take(what, action);
  const reached = peers.filter((p, i) => sets.has(p.delivered.slice(earlier[i]), message));
  const live = sets.of(reached.map((p) => p.id));
  const agree = equal(model, live);
  return { message, model, live, agree, modelState: after, liveState: network.observe() };
}

function readHurry(hurry: readonly unknown[], steps: readonly ScriptStep[]): Set<number> {
  const indexes = Array.from(hurry, (given, i) => {
    const what = `compare: hurry[${i}]`;
    const index = expectInteger(what, given, 0);
    const type = steps[index]?.action.type;
    if (["join", "connect", "subscribe", "unsubscribe"].includes(type)) return index;
    const found = type ? `script[${index}] is a ${type}.` : `There is no script[${index}].`;
    mismatch(what, "the index, from 0, of a join, connect, subscribe or unsubscribe", index, found);
  });
  return new Set(indexes);
}
