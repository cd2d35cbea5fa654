/** `deno task replay`: prints the steps of a scenario file beside those that match them. */
import { extname, resolve } from "node:path";
import { parseArgs } from "node:util";
import { matchRun } from "../../api/refinement.ts";
import { report } from "../../base/report.ts";
import { suggest } from "../../base/text.ts";
import { suitsF2b } from "../../files/built_ins.ts";
import { readBytes, writeWhole } from "../../files/disk.ts";
import { printable, ScenarioError } from "../../files/errors.ts";
import { readScenario, RefusedStep } from "../../files/read.ts";
import type { AnyScenario } from "../../files/scenario.ts";
import { escape } from "../../views/canvas/text.ts";
import { draw } from "../../views/draw.ts";
import { drawingCost } from "../../views/states/state_painter.ts";
import { replay } from "./replay_lines.ts";
import { runTask, TaskError } from "../task.ts";

const USAGE = `Usage: deno task replay FILE [--picture OUT] [--overwrite]

Prints each step of a scenario file with the Broadcastnet step that matches it.

  --picture OUT   also draw the run, in a file whose name ends in .svg or .html
  --overwrite     let the picture replace an existing file
  -h, --help      show this text

The exit code is 1 for a violation, a refused step or a broken file, and otherwise 0.
The format is described in data/README.md. Try: deno task replay data/scenarios/figure-1.json`;

const OPTIONS = { picture: { type: "string" }, overwrite: { type: "boolean" } } as const;

function readArguments(args: string[]): { file: string; picture?: string; overwrite: boolean } {
  const { values, positionals, tokens } = parseArgs({
    args,
    options: OPTIONS,
    strict: false,
    tokens: true,
  });
  for (const token of tokens) {
    if (token.kind !== "option" || Object.hasOwn(OPTIONS, token.name)) continue;
    const advice = suggest(token.rawName, ["--picture", "--overwrite", "--help"]);
    throw new TaskError(`There is no option ${printable(token.rawName)}. ${advice}`);
  }
  const { picture, overwrite = false } = values;
  if (typeof overwrite !== "boolean") throw new TaskError("--overwrite takes no value.");
  if (picture !== undefined && !/\.(svg|html)$/i.test(String(picture))) {
    throw new TaskError("--picture needs a file name that ends in .svg or .html.");
  }
  if (positionals.length !== 1) throw new TaskError(`Give one scenario file.\n\n${USAGE}`);
  return { file: positionals[0], picture: picture as string | undefined, overwrite };
}

/** The scenario, or as much of it as comes before a refused step. */
function open(file: string): { scenario: AnyScenario; refusal?: RefusedStep } {
  try {
    return { scenario: readScenario(file, readBytes(file)) };
  } catch (error) {
    if (error instanceof RefusedStep) return { scenario: error.before, refusal: error };
    throw error;
  }
}

/** The picture of what was printed: the run above its image, where it has one and is drawable. */
async function pictureText(scenario: AnyScenario, extension: string): Promise<string> {
  const { trace, title } = scenario;
  const matchable = suitsF2b(trace.model) && drawingCost(trace.last) < Infinity;
  const matched = scenario.matched ?? (matchable ? matchRun(trace) : undefined);
  const picture = draw(report({ ...scenario, matched }));
  if (extension.toLowerCase() !== ".html") return await picture.toSvg();
  return `<!doctype html>\n<html lang="en">\n<meta charset="utf-8">\n` +
    `<meta name="viewport" content="width=device-width, initial-scale=1">\n` +
    `<title>${escape(title || "Scenario")}</title>\n` +
    `<body style="font-family:sans-serif">${await picture.toHtml()}</body>\n</html>\n`;
}

await runTask(USAGE, async (args) => {
  const { file, picture, overwrite } = readArguments(args);
  // A task starts at the top of the checkout, and the user's paths start where the user is.
  Deno.chdir(resolve(Deno.env.get("INIT_CWD") ?? "."));
  try {
    const { scenario, refusal } = open(file);
    const sound = replay(scenario, (line) => console.log("%s", line));
    if (refusal) console.error("error: %s", refusal.message);
    if (picture) {
      const text = await pictureText(scenario, extname(picture));
      writeWhole(picture, text, overwrite, "add --overwrite");
    }
    return sound && !refusal ? 0 : 1;
  } catch (error) {
    const lines = (error as Error).message.split("\n").map(printable).join("\n");
    // Recorded states are anybody's data, which f2b or a picture may fail to make sense of.
    throw new TaskError(error instanceof ScenarioError ? lines : `${printable(file)}: ${lines}`);
  }
});
