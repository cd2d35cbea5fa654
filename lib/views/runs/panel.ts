/** A panel is one state in a diagram, with its name and the arrows that lead to it. */
import { describeAction } from "../../api/describe_action.ts";
import { list } from "../../base/text.ts";
import type { Model } from "../../engine/rules/model.ts";
import type { Action, Arguments } from "../../engine/rules/rule.ts";
import { changeText, stateText } from "../../engine/states/changes.ts";
import { isMessage, type PeerId } from "../../engine/states/message.ts";
import * as sets from "../../engine/states/sets.ts";
import { COLORS } from "../canvas/theme.ts";
import type { Copy } from "../states/connection_painter.ts";
import { type AnyNetwork, asNetwork, findPeer, standardFields } from "../states/peers.ts";
import type { MarkedState } from "../states/state_painter.ts";

/** What joins two panels. A step or a function is an arrow, a relation a line, an equation = or ≠. */
export interface Connector {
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

/** Words on a panel's frame, which takes their color. */
export interface Flag {
  readonly text: string;
  readonly good?: boolean;
}

export interface Panel extends MarkedState {
  readonly lane: Lane;
  /** The state's name, as in "s". */
  readonly title?: string;
  /** From the panel to its left. */
  readonly via?: Connector;
  /** From the panel above. */
  readonly drop?: Connector;
  readonly flag?: Flag;
}

function laneColor(name: string, states: readonly unknown[], isSpec: boolean): string {
  const networks = states.flatMap((state) => asNetwork(state) ?? []);
  const otherwise = isSpec ? COLORS.spec : COLORS.model;
  if (networks.length === 0) return otherwise;

  const peer = networks.find((network) => network.tree)?.peers[0];
  if (!peer) {
    // Empty networks all look alike, so the name must tell.
    if (isSpec || name.includes("Broadcastnet")) return COLORS.broadcasting;
    return name.includes("Linknet") ? COLORS.linking : COLORS.flooding;
  }
  if ("pending" in peer) return "wire" in peer ? COLORS.linking : COLORS.flooding;
  return "seen" in peer ? COLORS.broadcasting : otherwise;
}

/** The lane of these states of the model `name`. Its color goes by the fields of their peers. */
export function laneOf(name: string, states: readonly unknown[], isSpec = false): Lane {
  return { name, color: laneColor(name, states, isSpec) };
}

const MODEL_BY_FIELDS = new Map([
  ["id,nsubs,pending,pubs,seen,subs", "Floodnet"],
  ["id,pubs,seen,subs", "Broadcastnet"],
]);

/** The lane of a state whose model is not known. */
export function guessedLane(state: unknown): Lane {
  const peer = asNetwork(state)?.peers[0] ?? {};
  const fields = Object.keys(peer).sort().join();
  return laneOf(MODEL_BY_FIELDS.get(fields) ?? "", [state]);
}

/** The arrow of a step: the first action that fits, and any others by name. */
export function stepArrow([first, ...others]: readonly Action[], ifNone: string): Connector {
  if (!first) return { label: ifNone, fails: true };
  const otherTypes = others.map(({ type }) => type).filter((type) => type !== first.type);
  return { label: [describeAction(first), ...otherTypes].join(" or ") };
}

/** The peers to which a rule says that it sends, if it says. */
function namedRecipients<S>(
  model: Model<S> | undefined,
  state: S,
  action: Action,
): readonly PeerId[] | undefined {
  try {
    return model?.rules[action.type].recipients?.(state, action as Arguments);
  } catch {
    return undefined; // The model of a recorded run has no code.
  }
}

/** The copies that a step sends. Without a model that names the recipients, those that arrive. */
export function copiesOf<S>(
  model: Model<S> | undefined,
  s: S,
  action: Action | undefined,
  u: S,
): Copy[] {
  const before = asNetwork(s);
  const after = asNetwork(u);
  if (!before || !after || !action) return [];
  const { peer: actor, message } = action;
  if (!isMessage(message) || typeof actor !== "number" || !before.has(actor)) return [];

  const fieldsOf = (network: AnyNetwork, id: PeerId) =>
    standardFields(findPeer(network, id) ?? { id });
  const isPending = (network: AnyNetwork, id: PeerId): boolean =>
    sets.has(fieldsOf(network, id).pending ?? [], message);
  const accepts = (id: PeerId): boolean => isPending(after, id) && !isPending(before, id);

  const { wire } = fieldsOf(before, actor);
  if (wire) {
    // Here a copy is drawn on the wire when it is sent, and its fate when it is taken off.
    const remaining = fieldsOf(after, actor).wire ?? [];
    const taken = wire.filter((copy) => !sets.has(remaining, copy));
    return taken.map(({ from }) => ({ from, to: actor, dropped: !accepts(actor) }));
  }
  const recipients = namedRecipients(model, s, action) ?? after.ids.filter(accepts);
  return recipients.map((to) => ({ from: actor, to, dropped: !accepts(to) }));
}

function connectorText({ label, fails, kind, number }: Connector): string {
  if (kind === "equation") return `${label} ${fails ? "≠" : "="}`.trim();
  const numbered = number ? `${number}. ${label}` : label;
  return kind === "relation" && fails ? `${numbered} does not hold` : numbered;
}

function copiesText(copies: readonly Copy[]): string {
  const accepted = copies.filter(({ dropped }) => !dropped).map(({ to }) => to);
  const dropped = copies.filter(({ dropped }) => dropped).map(({ to }) => to);
  const fates = [];
  if (accepted.length > 0) fates.push(`accepted by ${list(accepted)}`);
  if (dropped.length > 0) fates.push(`dropped at ${list(dropped)}`);
  return `(copies ${fates.join(", ")})`;
}

/** How a panel is reached, and what it is called. */
function headingText({ via, title, drop }: Panel): string {
  const parts = [via && connectorText(via), title];
  if (drop && !via && !drop.fails) parts.push(`by ${connectorText(drop)}`);
  return parts.filter(Boolean).join(", ");
}

/** A panel in words: its state, or if it has one before it, what changed. */
export function panelText(panel: Panel): string {
  const { state, before, drop, copies = [], blame, flag } = panel;
  const heading = headingText(panel);
  const content = before === undefined ? stateText(state) : changeText(before, state);
  const parts = [heading ? `${heading}: ${content}` : content];
  if (copies.length > 0) parts.push(copiesText(copies));
  if (drop?.fails) parts.push(`[${connectorText(drop)}]`);
  if (flag) parts.push(`[${flag.text}]`);
  if (blame?.peers.length) parts.push(`[${blame.words}: peer ${list(blame.peers)}]`);
  return parts.filter(Boolean).join(" ");
}
