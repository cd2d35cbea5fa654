/** Seeded scripts of churn and publications. */
import { expectBoolean, expectInteger, expectRecord } from "../base/expect.ts";
import { type Random, seeded } from "../base/random.ts";
import { deepFreeze, range } from "../base/values.ts";
import type { Action } from "../engine/rules/rule.ts";
import type { PeerId } from "../engine/states/message.ts";
import * as sets from "../engine/states/sets.ts";
import { settle } from "../experiments/schedulers.ts";
import { floodnet } from "../paper/floodnet.ts";
import { hiddenNeighbors, type Links, linksAfter, listers } from "./links.ts";
import { MAX_PEERS, type Script } from "./script.ts";

/** The options of {@link randomScript}. */
export interface RandomScriptOptions {
  /** Peers 1 to `peers` join first. Later ones reuse the ids of those that have left. */
  readonly peers: number;
  /** How many actions follow those joins. The last is a produce. */
  readonly steps: number;
  /** Default 1. */
  readonly seed?: number;
  /** Whether the script may have blind spots. Default false. */
  readonly risky?: boolean;
}

const TOPICS = ["a", "b"];

/**
 * A script on a random graph with topics "a" and "b". Unless it is `risky`, two rules keep it clear
 * of Floodnet's blind spots: a peer does not subscribe while one of its links is in no table, and
 * a peer that rejoins connects to all that still list it.
 */
export function randomScript(options: RandomScriptOptions): Script {
  expectRecord("randomScript: options", options, ["peers", "steps", "seed", "risky"]);
  const ids = range(expectInteger("randomScript: peers", options.peers, 2, MAX_PEERS), 1);
  const steps = expectInteger("randomScript: steps", options.steps, 1, 1000);
  const risky = expectBoolean("randomScript: risky", options.risky ?? false);
  const random = seeded("randomScript: seed", options.seed ?? 1);
  const script: Action[] = [];
  let s = floodnet.initial;
  let links: Links = [];
  let messages = 0;

  function take(action: Action): void {
    script.push(action);
    s = settle(floodnet, floodnet.step(s, action)).last;
    links = linksAfter(links, action);
  }

  function join(peer: PeerId): Action {
    const chosen = random.shuffle(s.ids).slice(0, 1 + random.below(2));
    const neighbors = sets.of([...chosen, ...risky ? [] : listers(s, peer)]);
    return { type: "join", peer, pubs: TOPICS, subs: someTopics(random), neighbors };
  }

  function produce(): Action {
    const topic = random.pick(TOPICS);
    const origin = random.pick(s.ids);
    return { type: "produce", message: { payload: `m${++messages}`, topic, origin } };
  }

  function churn(): Action {
    const change = (type: string, peer: PeerId, topics: readonly string[]): Action[] =>
      topics.map((topic) => ({ type, peer, topics: [topic] }));
    const free = s.peers.filter((p) => risky || hiddenNeighbors(s, links, p.id).length === 0);
    const kinds = [
      free.flatMap((p) => change("subscribe", p.id, sets.difference(TOPICS, p.subs))),
      s.peers.flatMap((p) => change("unsubscribe", p.id, p.subs)),
      sets.difference(ids, s.ids).map(join),
      s.ids.length > Math.ceil(ids.length / 2)
        ? s.ids.map((peer) => ({ type: "leave", peer }))
        : [],
    ];
    return random.pick(random.pick(kinds.filter((actions) => actions.length > 0)));
  }

  for (const id of ids) take(join(id));
  for (let i = 1; i <= steps; i++) take(i === steps || random.chance(0.4) ? produce() : churn());
  return deepFreeze(script);
}

/** Mostly both topics, so that floods travel far, and sometimes none, so that links are hidden. */
function someTopics(random: Random): readonly string[] {
  return random.pick([TOPICS, TOPICS, TOPICS, [random.pick(TOPICS)], []]);
}
