/** The transitions of Floodnet that move messages (section 2.2 of the paper). */
import type { Rule } from "../rule.ts";
import * as sets from "../sets.ts";
import * as tables from "../tables.ts";
import { addPending, type FloodState, isNewFn, markSeen, pendingMessages } from "./state.ts";
import { findForwarder } from "./witnesses.ts";

/** The paper's `produce-fn`, guarded by `produce-fn-pre`. Its guesses are `rel-produce-help-fn`'s. */
export const produceFn: Rule<FloodState> = {
  fields: { message: "message" },
  contract: "produce-fn-pre",
  requires: {
    "the origin is in the network": (s, { message }) => s.has(message.origin),
    "the origin publishes on the topic": (s, { message }) =>
      sets.has(s.get(message.origin).pubs, message.topic),
    "the message is new": (s, { message }) => isNewFn(s, message),
  },
  apply: (s, { message }) => s.update(message.origin, (p) => addPending(p, message)),
  witnesses: (_s, u) => pendingMessages(u).map((message) => ({ message })),
};

/** The paper's `forward-fn`. Its guesses are `rel-forward-help-fn`'s. */
export const forwardFn: Rule<FloodState> = {
  fields: { peer: "peer", message: "message" },
  contract: "forward-fn",
  requires: {
    "the peer is in the network": (s, { peer }) => s.has(peer),
    "the message is pending at the peer": (s, { peer, message }) =>
      sets.has(s.get(peer).pending, message),
  },
  recipients: (s, { peer, message }) => tables.under(s.get(peer).nsubs, message.topic),
  apply(s, action) {
    const { peer, message } = action;
    return s
      .update(peer, (p) => markSeen(p, message)) // `update-forwarder-fn`
      .updateAll(this.recipients!(s, action), (q) => addPending(q, message)); // `forward-help-fn`
  },
  witnesses: (s) => pendingMessages(s).map((m) => ({ peer: findForwarder(s, m), message: m })),
};
