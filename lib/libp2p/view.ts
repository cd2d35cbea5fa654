/** The picture of a comparison. */
import { list } from "../base/text.ts";
import { describeValue } from "../engine/states/describe.ts";
import type { PeerId } from "../engine/states/message.ts";
import * as sets from "../engine/states/sets.ts";
import { notice, Picture } from "../views/canvas/picture.ts";
import { COLORS } from "../views/canvas/theme.ts";
import { laneOf } from "../views/runs/panel.ts";
import { diagram } from "../views/runs/runs.ts";
import type { Comparison } from "./compare.ts";

const MAX_DRAWN = 6;

function receivers(ids: readonly PeerId[]): string {
  return ids.length === 0 ? "nobody" : `${ids.length === 1 ? "peer" : "peers"} ${list(ids)}`;
}

/** Both networks after each publication. Of a long script, those that differ are drawn first. */
export function comparisonPicture({ model: name, agree, publications }: Comparison): Picture {
  const drawn = publications.toSorted((a, b) => +a.agree - +b.agree).slice(0, MAX_DRAWN)
    .sort((a, b) => a.step - b.step);
  const pairs = drawn.map(({ message, model, live, modelState, liveState, links, agree }) => {
    const blame = {
      peers: sets.difference(sets.union(model, live), model.filter((id) => live.includes(id))),
      words: "gets it on one side only",
    };
    const connected = liveState.map((p) => ({
      ...p,
      links: links.filter((link) => link.includes(p.id)).flat().filter((id) => id !== p.id),
    }));
    const via = { label: "receivers", kind: "equation", fails: !agree } as const;
    return diagram(
      [[[{ lane: laneOf(name, [modelState]), state: modelState, blame }], [{
        lane: { name: "libp2p", color: COLORS.model },
        state: connected,
        via,
        blame,
      }]]],
      `${describeValue(message)}, from peer ${message.origin}, reaches ${receivers(model)} in ` +
        `${name} and ${receivers(live)} in libp2p.`,
    );
  });
  const same = publications.filter((publication) => publication.agree).length;
  const headline = `${name} and libp2p ${agree ? "agree" : "differ"}.`;
  const tally = `Publications that reach the same peers: ${same} of ${publications.length}.`;
  return Picture.stack([notice(agree ? "good" : "bad", headline, tally), ...pairs]);
}
