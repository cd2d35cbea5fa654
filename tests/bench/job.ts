/** One measurement, in a process of its own. It takes a {@link Job} and prints an {@link Answer}. */
import process from "node:process";
import * as lib from "../../lib/mod.ts";
import { FLOOD_ENDS } from "./figures.ts";

export type Job =
  | { readonly kind: "import" }
  | { readonly kind: "check"; readonly bounds: lib.Bounds; readonly variant?: Variant }
  | { readonly kind: "temporal"; readonly bounds: lib.Bounds }
  | { readonly kind: "proof"; readonly variant?: Variant }
  | { readonly kind: "flood"; readonly peers: number };

export type Variant = keyof typeof lib.variants;

export interface Answer {
  /** What the job found, which must be the same on every run. */
  readonly found: Readonly<Record<string, string | number | undefined>>;
  /** The peak resident memory of the process. */
  readonly bytes: number;
  /** For a flood: the time to build the network, and the time to flood it. */
  readonly buildSeconds?: number;
  readonly floodSeconds?: number;
}

function refine(bounds: lib.Bounds, variant?: Variant): lib.RefinementVerdict<lib.FloodState> {
  const { checkRefinement, floodnet, variants } = lib;
  if (variant === "allOrNothing") {
    return checkRefinement(floodnet, bounds, { spec: variants[variant] });
  }
  if (variant === "obviousMap") {
    return checkRefinement(floodnet, bounds, { map: variants[variant] });
  }
  return checkRefinement(variant ? variants[variant] : floodnet, bounds);
}

/** Whether m1 is pending somewhere. */
function flying(s: lib.FloodState): boolean {
  return s.peers.some(({ pending }) => pending.some(({ payload }) => payload === "m1"));
}

function checkFloodEnds(bounds: lib.Bounds): lib.TemporalVerdict<lib.FloodState> {
  return lib.checkTemporal(lib.floodnet, bounds, FLOOD_ENDS, {
    facts: { flying },
    fair: ["forward"],
  });
}

function work(job: Exclude<Job, { kind: "proof" }>): Omit<Answer, "bytes"> {
  if (job.kind === "import") return { found: {} };
  if (job.kind === "check" || job.kind === "temporal") {
    const result = job.kind === "check"
      ? refine(job.bounds, job.variant)
      : checkFloodEnds(job.bounds);
    const { verdict, states, transitions, depth, counterexample } = result;
    return {
      found: { verdict, states, transitions, depth, steps: counterexample?.actions.length },
    };
  }
  const start = performance.now();
  const s = lib.network(lib.topologies.smallWorld(job.peers, { degree: 6 }));
  const built = performance.now();
  const { last } = lib.flood(lib.floodnet, s, { payload: "m", topic: "a", origin: 1 });
  const [buildSeconds, floodSeconds] = [(built - start) / 1000, (performance.now() - built) / 1000];
  const reached = last.peers.filter((p) => p.seen.length > 0).length;
  return { found: { reached }, buildSeconds, floodSeconds };
}

const result = work(JSON.parse(Deno.args[0]));
console.log(JSON.stringify({ ...result, bytes: process.resourceUsage().maxRSS * 1024 }));
