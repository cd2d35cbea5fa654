/** How Linknet takes a script, in which one action stands for several of its steps. */
import { Refusal } from "../engine/rules/errors.ts";
import type { Model } from "../engine/rules/model.ts";
import type { Action, Arguments } from "../engine/rules/rule.ts";
import { linknet, type LinkState } from "../links/linknet.ts";

/** Far more than a flood takes when 30 peers are all linked to each other. */
const MAX_STEPS = 10_000;

/** Whether `model` is Linknet or a variant of it. */
export function hasLinks(model: { readonly peer?: object }): model is Model<LinkState> {
  const fields = model.peer ?? {};
  return Object.keys(linknet.peer!).every((field) => field in fields);
}

/** The states after each step that `action` stands for, and then on the way to quiet. */
export function statesAfterAction(
  what: string,
  model: Model<LinkState>,
  start: LinkState,
  action: Arguments,
  isHolding: boolean,
): LinkState[] {
  const states: LinkState[] = [];
  let s = start;
  for (const step of stepsOf(start, action)) {
    const refusal = model.whyNot(s, step);
    if (refusal) throw new Refusal(`${what}: ${refusal}`);
    s = model.step(s, step);
    states.push(s);
  }
  return [...states, ...statesUntilQuiet(what, model, s, isHolding)];
}

/** The states on the way to quiet, hop by hop. While `isHolding`, nobody announces. */
export function statesUntilQuiet(
  what: string,
  model: Model<LinkState>,
  start: LinkState,
  isHolding: boolean,
): LinkState[] {
  const states: LinkState[] = [];
  let s = start;
  while (true) {
    const takenBefore = states.length;
    for (const step of dueSteps(s, isHolding)) {
      const isAllowed = step.type in model.rules && !model.whyNot(s, step);
      if (!isAllowed) continue;
      s = model.step(s, step);
      states.push(s);
    }
    if (states.length > MAX_STEPS) throw new RangeError(`${what}: ${model.name} never goes quiet.`);
    if (states.length === takenBefore) return states;
  }
}

/** A join also connects to its neighbors, and a leave first disconnects from them. */
function stepsOf(s: LinkState, action: Arguments): Action[] {
  const { type, peer, pubs, subs, neighbors } = action;
  if (type === "join") {
    const connects = neighbors.map((other) => ({ type: "connect", peer, other }));
    return [{ type, peer, pubs, subs }, ...connects];
  }
  if (type === "leave" && s.has(peer)) {
    const disconnects = s.get(peer).links.map((other) => ({ type: "disconnect", peer, other }));
    return [...disconnects, action];
  }
  return [action];
}

/** The steps that peers take without being asked. */
function dueSteps(s: LinkState, isHolding: boolean): Action[] {
  const steps: Action[] = [];
  for (const { id: peer, untold, pending, wire } of s.peers) {
    if (!isHolding) {
      for (const other of untold) steps.push({ type: "announce", peer, other });
    }
    for (const message of pending) steps.push({ type: "forward", peer, message });
    for (const { from, message } of wire) {
      steps.push({ type: "receive", peer, other: from, message });
    }
  }
  return steps;
}
