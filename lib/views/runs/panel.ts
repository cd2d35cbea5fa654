/** A state in a diagram, with the arrows that lead to it. */
import { describeAction } from "../../api/describe_action.ts";
import { list } from "../../base/text.ts";
import type { Model } from "../../engine/rules/model.ts";
import type { Action, Arguments } from "../../engine/rules/rule.ts";
import { changeText, stateText } from "../../engine/states/changes.ts";
import { isMessage, type PeerId } from "../../engine/states/message.ts";
import { Network } from "../../engine/states/network.ts";
import * as sets from "../../engine/states/sets.ts";
import { COLORS } from "../canvas/theme.ts";
import type { Copy } from "../states/connection_painter.ts";
import { type AnyNetwork, known } from "../states/looks.ts";
import type { Shot } from "../states/state_painter.ts";

/** A step or a function is an arrow, a relation is a line, and an equation is = or ≠. */
export interface Link {
  readonly label: string;
  readonly fails?: boolean;
  readonly kind?: "relation" | "equation";
  /** The number of a step in its run. */
  readonly number?: number;
}

/** Whose states these are. A model always has the same color. */
export interface Lane {
  readonly name: string;
  readonly color: string;
}

export interface Panel extends Shot {
  readonly lane: Lane;
  /** The state's name, as in "s". */
  readonly title?: string;
  /** From the state to its left, and from the one above. */
  readonly via?: Link;
  readonly drop?: Link;
  /** Words on the frame, which takes their color. */
  readonly flag?: { readonly text: string; readonly good?: boolean };
}

/** The lane of these states of the model `name`, by the fields of their peers. */
export function laneOf(name: string, states: readonly unknown[], isSpec = false): Lane {
  const networks = states.filter((s): s is AnyNetwork => s instanceof Network);
  const peer = networks.find((s) => s.tree)?.peers[0];
  const broadcasts = peer
    ? "seen" in peer && !("pending" in peer)
    : networks.length > 0 && (isSpec || /Broadcastnet/.test(name));
  const floods = peer ? "pending" in peer : networks.length > 0;
  const layer = (peer ? "wire" in peer : /Linknet/.test(name)) ? "linking" : "flooding";
  return {
    name,
    color: COLORS[broadcasts ? "broadcasting" : floods ? layer : isSpec ? "spec" : "model"],
  };
}

/** The lane of a state whose model is not known. */
export function guessedLane(state: unknown): Lane {
  const { color } = laneOf("", [state]);
  const fields = state instanceof Network ? Object.keys(state.peers[0] ?? {}).sort().join() : "";
  const name =
    { "id,nsubs,pending,pubs,seen,subs": "Floodnet", "id,pubs,seen,subs": "Broadcastnet" }[fields];
  return { name: name ?? "", color };
}

/** The label of a step: the first action that fits, and any others by name. */
export function stepLink([first, ...others]: readonly Action[], otherwise: string): Link {
  const also = others.filter(({ type }) => type !== first.type).map(({ type }) => ` or ${type}`);
  return first
    ? { label: describeAction(first) + also.join("") }
    : { label: otherwise, fails: true };
}

/** The copies that a step sends. Without a model that names the recipients, those that arrive. */
export function copiesOf<S>(
  model: Model<S> | undefined,
  s: S,
  action: Action | undefined,
  u: S,
): Copy[] {
  const { peer: from, message } = action ?? {};
  if (
    !(s instanceof Network && u instanceof Network && isMessage(message)) ||
    typeof from !== "number" || !s.has(from)
  ) return [];
  const has = (state: AnyNetwork, id: PeerId): boolean =>
    state.has(id) && sets.has(known(state.get(id)).pending ?? [], message);
  const gains = (id: PeerId): boolean => has(u, id) && !has(s, id);
  if (known(s.get(from)).wire) { // There a copy is drawn on the wire, and its fate when it is taken off.
    const after = u.has(from) ? known(u.get(from)).wire ?? [] : [];
    return known(s.get(from)).wire!.filter((copy) => !sets.has(after, copy))
      .map((copy) => ({ from: copy.from, to: from, dropped: !gains(from) }));
  }
  let recipients;
  try {
    recipients = model?.rules[action!.type].recipients?.(s, action as Arguments);
  } catch { /* The model of a recorded run has no code. */ }
  return (recipients ?? u.ids.filter(gains)).map((to) => ({ from, to, dropped: !gains(to) }));
}

function linkText({ label, fails, kind, number }: Link): string {
  if (kind === "equation") return `${label} ${fails ? "≠" : "="}`.trim();
  return (number ? `${number}. ` : "") + label + (fails && kind ? " does not hold" : "");
}

/** A cell in words: its state, or if it has one before it, what changed. */
export function cellText(
  { state, before, title, via, drop, copies = [], blame, flag }: Panel,
): string {
  const to = (dropped: boolean, verb: string): string[] => {
    const peers = copies.filter((copy) => copy.dropped === dropped).map(({ to }) => to);
    return peers.length > 0 ? [`${verb} ${list(peers)}`] : [];
  };
  const sent = [...to(false, "accepted by"), ...to(true, "dropped at")].join(", ");
  const head = [via && linkText(via), title, drop && !via && !drop.fails && `by ${linkText(drop)}`]
    .filter(Boolean)
    .join(", ");
  return [
    (head && `${head}: `) + (before === undefined ? stateText(state) : changeText(before, state)),
    sent && `(copies ${sent})`,
    drop?.fails && `[${linkText(drop)}]`,
    flag && `[${flag.text}]`,
    blame?.peers.length && `[${blame.words}: peer ${list(blame.peers)}]`,
  ].filter(Boolean).join(" ");
}
