/** Teaches states, traces and results to draw themselves. The layers below know no pictures. */
import { Report } from "../base/report.ts";
import { defaults } from "../checker/watchdog.ts";
import { describeState } from "../models/describe.ts";
import { Network } from "../models/network.ts";
import { Trace } from "../models/trace.ts";
import { draw } from "./draw.ts";
import { DISPLAY, INSPECT } from "./picture.ts";
import { progressLine } from "./progress.ts";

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
        return this instanceof Network ? `Network(${describeState(this, "; ")})` : draw(this).text;
      },
    },
  });
}

defaults.progress = progressLine;
