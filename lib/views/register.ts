/** Teaches states, traces and results to draw themselves. The layers below know no pictures. */
import { Report } from "../base/report.ts";
import { Trace } from "../engine/rules/trace.ts";
import { defaultProgress } from "../engine/search/watchdog.ts";
import { describeState } from "../engine/states/describe.ts";
import { Network } from "../engine/states/network.ts";
import { DISPLAY, INSPECT } from "./canvas/picture.ts";
import { draw } from "./draw.ts";
import { progressLine } from "./results/progress.ts";

for (const { prototype } of [Network, Trace, Report]) {
  Object.defineProperties(prototype, {
    [DISPLAY]: {
      value(this: object): Promise<Record<string, string>> {
        return draw(this)[DISPLAY]();
      },
    },
    toString: {
      value(this: object): string {
        return draw(this).text;
      },
    },
    [INSPECT]: {
      value(this: object): string {
        if (this instanceof Network) return `Network(${describeState(this, "; ")})`;
        return draw(this).text;
      },
    },
  });
}

defaultProgress.create = progressLine;
