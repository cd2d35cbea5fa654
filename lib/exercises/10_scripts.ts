/** For chapter 10: finds a short script on which a model differs from nodes with real links. */
import { range } from "../base/values.ts";
import { type Links, linksAfter } from "../libp2p/links.ts";
import { randomScript } from "../libp2p/random_script.ts";
import { predict } from "../libp2p/predict.ts";
import type { Script } from "../libp2p/script.ts";
import {
  type Action,
  equal,
  type FloodState,
  type Message,
  type Model,
  Refusal,
  sets,
} from "../mod.ts";
import { M, once } from "./cases.ts";

const join = (peer: number, subs: string[], neighbors: number[]): Action => (
  { type: "join", peer, pubs: ["a"], subs, neighbors }
);
const change = (type: string, peer: number): Action => ({ type, peer, topics: ["a"] });

/** Short scripts, each with one thing to get wrong. */
export const RISKY: Script[] = [
  [join(1, [], []), join(2, [], [1]), change("subscribe", 2)],
  [join(1, [], []), join(2, [], []), change("subscribe", 2)],
  [join(1, [], []), join(2, [], [1])],
  [join(1, [], []), join(2, ["a"], [1]), change("unsubscribe", 2), change("subscribe", 2)],
  [join(1, ["a"], []), join(2, ["a"], [1]), { type: "leave", peer: 2 }, join(2, ["a"], [])],
].map((script) => [...script, { type: "produce", message: M }]);

/** The peers that `m` reaches over links, by way of subscribers. */
function audience(s: FloodState, links: Links, m: Message): readonly number[] {
  const reached = new Set([m.origin]);
  for (const id of reached) {
    const neighbors = links.filter((link) => link.includes(id)).flat();
    for (const n of neighbors) {
      if (s.get(n).subs.includes(m.topic)) reached.add(n);
    }
  }
  return sets.remove(sets.of([...reached]), m.origin);
}

/** `script` up to the first publication whose receivers `model` gets wrong, if there is one. */
function untilWrong(model: Model<FloodState>, script: Script): Script | undefined {
  const predicted = predict("Your variant", script, model);
  let links: Links = [];
  for (const [i, { before, action }] of predict("Floodnet", script).entries()) {
    links = linksAfter(links, action);
    if (action.type !== "produce") continue;
    const expected = audience(before, links, action.message);
    if (!equal(predicted[i].receivers, expected)) return script.slice(0, i + 1);
  }
}

/** Drops one action, or two, for as long as `model` is still wrong about what is left. */
function shrink(model: Model<FloodState>, script: Script): Script {
  const singles = range(script.length - 1).map((i) => [i]);
  const pairs = singles.flatMap(([i]) => range(i).map((j) => [i, j]));
  for (const dropped of [...singles, ...pairs]) {
    try {
      const rest = script.filter((_, i) => !dropped.includes(i));
      const shorter = untilWrong(model, rest);
      if (shorter) return shrink(model, shorter);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error; // Refused: a later action needs a dropped one.
    }
  }
  return script;
}

/** Risky scripts that grow from 2 peers to 7. */
const randomScripts = once(() =>
  range(60, 1).map((seed) => {
    const peers = 2 + Math.floor(seed / 12);
    return randomScript({ peers, steps: 30, seed, risky: true });
  })
);

/** A short script that ends in a publication whose receivers `model` gets wrong. */
export function mispredicted(model: Model<FloodState>): Script | undefined {
  for (const script of [...RISKY, ...randomScripts()]) {
    const wrong = untilWrong(model, script);
    if (wrong) return shrink(model, wrong);
  }
}

/** The arguments that the chapter's shorthand for this action takes. */
function shorthandArguments({ peer, subs, neighbors, topics = [], message }: Action): unknown[] {
  if (message) return [message.origin, message.payload, message.topic];
  if (subs) return [peer, subs, neighbors];
  return [peer, ...topics];
}

/** A script in the chapter's shorthands, so that it can be pasted into `compare`. */
export function scriptInWords(script: Script): string {
  const lines = script.map((action) => {
    const name = action.message ? "publish" : action.type;
    const asList = JSON.stringify(shorthandArguments(action));
    const withoutBrackets = asList.slice(1, -1);
    return `${name}(${withoutBrackets.replaceAll(",", ", ")}),`;
  });
  return lines.join("\n");
}
