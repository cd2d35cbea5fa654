/** Draws a comparison: the model beside the live nodes, after each publication. */
import { list } from "../base/text.ts";
import { describeValue } from "../engine/states/describe.ts";
import type { PeerId } from "../engine/states/message.ts";
import * as sets from "../engine/states/sets.ts";
import { notice, Picture } from "../views/canvas/picture.ts";
import { COLORS } from "../views/canvas/theme.ts";
import { laneOf, type Panel } from "../views/runs/panel.ts";
import { diagram } from "../views/runs/runs.ts";
import type { Comparison, Publication } from "./compare.ts";
import { linkedTo } from "./links.ts";

const MAX_DRAWN = 6;

function describePeers(ids: readonly PeerId[]): string {
  if (ids.length === 0) return "nobody";
  const noun = ids.length === 1 ? "peer" : "peers";
  return `${noun} ${list(ids)}`;
}

/** Both networks after one publication. `name` is that of the model. */
function publicationPicture(name: string, publication: Publication): Picture {
  const { message, model, live, modelState, liveState, links, agree } = publication;
  const onOneSide = sets.union(sets.difference(model, live), sets.difference(live, model));
  const blame = { peers: onOneSide, words: "gets it on one side only" };
  const modelPanel: Panel = { lane: laneOf(name, [modelState]), state: modelState, blame };
  const livePanel: Panel = {
    lane: { name: "libp2p", color: COLORS.model },
    state: liveState.map((p) => ({ ...p, links: linkedTo(links, p.id) })),
    via: { label: "receivers", kind: "equation", fails: !agree },
    blame,
  };
  const columns = [[modelPanel], [livePanel]];
  const caption = `${describeValue(message)}, from peer ${message.origin}, ` +
    `reaches ${describePeers(model)} in ${name} and ${describePeers(live)} in libp2p.`;
  return diagram([columns], caption);
}

/** Both networks after each publication. Of a long script, those that differ are drawn first. */
export function comparisonPicture({ model: name, agree, publications }: Comparison): Picture {
  const differing = publications.filter((publication) => !publication.agree);
  const agreeing = publications.filter((publication) => publication.agree);
  const drawn = [...differing, ...agreeing].slice(0, MAX_DRAWN);
  drawn.sort((a, b) => a.step - b.step);
  const pictures = drawn.map((publication) => publicationPicture(name, publication));
  const headline = `${name} and libp2p ${agree ? "agree" : "differ"}.`;
  const tally =
    `Publications that reach the same peers: ${agreeing.length} of ${publications.length}.`;
  return Picture.stack([notice(agree ? "good" : "bad", headline, tally), ...pictures]);
}
