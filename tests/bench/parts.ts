/** The parts of the benchmark. Each returns a section of Markdown. */
import { list } from "../../lib/base/text.ts";
import { FLOOD_ENDS, label, LARGE, MEDIUM, type Size, SMALL, TWO_TOPICS } from "./figures.ts";
import type { Job, Variant } from "./job.ts";
import { expectFound, fresh, repeat, type Sample } from "./processes.ts";
import { markdown, median, megabytes, spread } from "./report.ts";
import { missingTools, runSpin, type SpinRun } from "./spin.ts";

type Row = Record<string, string | number>;

const seconds = (sample: Sample): number => sample.seconds;
const bytes = (sample: Sample): number => sample.bytes;

function check({ peers, topics, messages }: Size, variant?: Variant): Job {
  return { kind: "check", bounds: { peers, topics, messages }, variant };
}

/** Checks refinement once, and that it holds with the known counts. */
async function verified(size: Size): Promise<Sample> {
  const sample = await fresh(check(size)), { states, transitions, depth } = size;
  expectFound(label(size), sample.found, { verdict: "holds", states, transitions, depth });
  return sample;
}

const VARIANTS: [Variant | undefined, string][] = [
  [undefined, "holds"],
  ["forgetful", "violated"],
  ["allOrNothing", "violated"],
  ["crashing", "violated"],
  ["obviousMap", "violated"],
  ["localNewness", "violated"],
  ["silent", "holds"],
  ["shouting", "holds"],
  ["echoing", "holds"],
];

async function quick(runs: number): Promise<string> {
  const rows: Row[] = [];
  for (const [variant, verdict] of VARIANTS) {
    const samples = await repeat(check(SMALL, variant), runs), [{ found }] = samples;
    const name = variant ? `\`variants.${variant}\`` : "`floodnet`";
    expectFound(name, found, { verdict });
    rows.push({
      "check": name,
      "verdict": found.steps === undefined ? verdict : `${verdict} in ${found.steps} steps`,
      "states": found.states!,
      "seconds": spread(samples, seconds),
    });
  }
  return `### Floodnet and its variants at ${label(SMALL)}\n\n${markdown(rows)}`;
}

async function spin(runs: number): Promise<string> {
  const missing = await missingTools(), rows: Row[] = [];
  for (const size of [SMALL, MEDIUM]) {
    const ours: Sample[] = [], theirs: SpinRun[] = [];
    // Taking turns exposes both sides to the same changes in the machine's load.
    while (ours.length < runs) {
      ours.push(await verified(size));
      if (missing.length > 0) continue;
      theirs.push(await runSpin(size));
      const { states, transitions } = ours.at(-1)!.found;
      expectFound(`Spin at ${label(size)}`, theirs.at(-1)!, { states, transitions });
    }
    const total = (run: SpinRun): number => run.buildSeconds + run.searchSeconds;
    rows.push({
      "bounds": label(size),
      "states": size.states,
      "transitions": size.transitions,
      "lib, s": spread(ours, seconds),
      ...theirs.length > 0 && {
        "Spin build, s": spread(theirs, (run) => run.buildSeconds),
        "Spin search, s": spread(theirs, (run) => run.searchSeconds),
        "lib ÷ Spin": (median(ours, seconds) / median(theirs, total)).toFixed(2),
      },
    });
  }
  const note = missing.length > 0
    ? `Spin was not run: ${list(missing)} not found. On Debian: sudo apt install spin gcc`
    : "Spin finds the same states and transitions. It only counts them; the lib also checks " +
      "WFS1 to 3. The ratio is to Spin's build plus search.";
  return `### Beside Spin\n\n${markdown(rows)}\n\n${note}`;
}

async function baseline(): Promise<[number, string]> {
  const samples = await repeat({ kind: "import" }, 3), idle = median(samples, bytes);
  const note =
    `A process that only imports the lib takes ${median(samples, seconds).toFixed(2)} s ` +
    `and ${Math.round(megabytes(idle))} MB. Memory is peak resident memory;`;
  return [idle, note];
}

/** A table of the time and the memory that `measure` takes at each size. */
async function growth(
  sizes: readonly Size[],
  measure: (size: Size) => Promise<Sample>,
): Promise<string> {
  const [idle, note] = await baseline(), rows: Row[] = [];
  for (const size of sizes) {
    const sample = await measure(size);
    rows.push({
      "bounds": label(size),
      "states": size.states,
      "transitions": size.transitions,
      "seconds": sample.seconds.toFixed(1),
      "µs a state": 1e6 * sample.seconds / size.states,
      "µs a transition": (1e6 * sample.seconds / size.transitions).toFixed(1),
      "MB": megabytes(sample.bytes),
      "bytes a state": (sample.bytes - idle) / size.states,
    });
  }
  return `${markdown(rows)}\n\n${note} the bytes a state are those above that.`;
}

async function large(): Promise<string> {
  const table = await growth([SMALL, MEDIUM, ...LARGE], verified);
  return `### As the space grows, one run each\n\n${table}`;
}

/** Checks the formula once, and that it is violated after a search with the known counts. */
async function refuted(size: Size): Promise<Sample> {
  const { peers, topics, messages, states, transitions, depth } = size;
  const sample = await fresh({ kind: "temporal", bounds: { peers, topics, messages } });
  expectFound(label(size), sample.found, { verdict: "violated", states, transitions, depth });
  return sample;
}

async function temporal(runs: number): Promise<string> {
  const refinements: Sample[] = [];
  const formulas: Sample[] = [];
  while (formulas.length < runs) {
    refinements.push(await verified(MEDIUM));
    formulas.push(await refuted(MEDIUM));
  }
  const comparison = markdown([{
    "bounds": label(MEDIUM),
    "`checkRefinement`, s": spread(refinements, seconds),
    "`checkTemporal`, s": spread(formulas, seconds),
    "ratio": (median(formulas, seconds) / median(refinements, seconds)).toFixed(2),
  }]);
  return [
    `### \`${FLOOD_ENDS}\` with fair forwards`,
    comparison,
    "Both search all of Floodnet's states. The formula is violated, as peers leave and come back, " +
    "so its time includes finding and replaying a lasso. As the space grows, one run each:",
    await growth([SMALL, MEDIUM, TWO_TOPICS], refuted),
  ].join("\n\n");
}

async function flood(runs: number): Promise<string> {
  const [idle, note] = await baseline(), rows: Row[] = [];
  for (const peers of [200, 2_000, 20_000]) {
    const samples = await repeat({ kind: "flood", peers }, runs);
    expectFound(`The flood of ${peers} peers`, samples[0].found, { reached: peers });
    rows.push({
      "peers": peers,
      "whole process, s": spread(samples, seconds),
      "build, ms": 1e3 * median(samples, (sample) => sample.buildSeconds!),
      "flood, ms": 1e3 * median(samples, (sample) => sample.floodSeconds!),
      "flood, µs a peer": 1e6 * median(samples, (sample) => sample.floodSeconds!) / peers,
      "MB": megabytes(median(samples, bytes)),
      "KB a peer": ((median(samples, bytes) - idle) / 1024 / peers).toFixed(1),
    });
  }
  return `### One message through a small-world network of degree 6\n\n${markdown(rows)}\n\n` +
    `${note} the KB a peer are those above that. The trace keeps every state.`;
}

async function proof(runs: number): Promise<string> {
  const rows: Row[] = [];
  for (const variant of [undefined, "crashing", "localNewness"] as const) {
    const samples = await repeat({ kind: "proof", variant }, runs);
    const model = variant ? `\`logicalVariants.${variant}\`` : "`logicalFloodnet`";
    const verdict = variant ? "not proved" : "proved";
    expectFound(model, samples[0].found, { verdict, obligations: 13 });
    rows.push({
      model,
      verdict,
      "seconds": spread(samples, seconds),
      "MB": megabytes(median(samples, bytes)),
    });
  }
  return `### \`proveRefinement\`, from a cold start to its picture\n\n${markdown(rows)}`;
}

/** Loaded late: Playwright is large, and on Linux a child's peak memory starts at its parent's. */
async function site(runs: number): Promise<string> {
  const part = await import("./site.ts");
  return await part.site(runs);
}

export const PARTS: Readonly<Record<string, (runs: number) => Promise<string>>> = {
  quick,
  spin,
  large,
  temporal,
  flood,
  proof,
  site,
};
