/** A cell's outputs, and the one form in which they are saved and compared. */

/** Text as a notebook file holds it: whole, or as lines that keep their line breaks. */
export type Text = string | string[];

/** One value in several forms, by MIME type. */
export type Bundle = Record<string, unknown>;

/** An output, as the notebook format defines it. */
export type Output =
  | { output_type: "stream"; name: string; text: Text }
  | { output_type: "error"; ename: string; evalue: string; traceback: string[] }
  | {
    output_type: "display_data" | "execute_result";
    data: Bundle;
    metadata: { course?: { progress?: boolean } };
    execution_count?: number | null;
  };

/** Joins text that is held as lines. */
export function joined(text: Text): string {
  return typeof text === "string" ? text : text.join("");
}

function lines(text: Text): string[] {
  return joined(text).match(/[^\n]*\n|[^\n]+/g) ?? [];
}

/**
 * Removes what differs between two runs of the same code: progress bars, which only a slow run
 * shows; execution counts; and the points at which printed text was cut into messages. Printed text
 * goes first, because the kernel lets a display overtake a `console.log` just before it.
 */
export function normalize(outputs: readonly Output[]): Output[] {
  const result: Output[] = [];
  const printed = outputs.filter((output) => output.output_type === "stream");
  const others = outputs.filter((output) => output.output_type !== "stream");
  for (const output of [...printed, ...others]) {
    const last = result.at(-1);
    if (output.output_type === "error") {
      result.push(output);
    } else if (output.output_type !== "stream") {
      const { output_type, data, metadata = {} } = output;
      if (!metadata.course?.progress) result.push({ output_type, data: inLines(data), metadata });
    } else if (last?.output_type === "stream" && last.name === output.name) {
      last.text = lines(joined(last.text) + joined(output.text));
    } else {
      result.push({ ...output, text: lines(output.text) });
    }
  }
  return result;
}

/** Splits the same types into lines as Jupyter does, so that saving in the lab changes little. */
function inLines(data: Bundle): Bundle {
  const textual = /^text\/|^image\/svg\+xml$|^application\/javascript$/;
  return Object.fromEntries(
    Object.entries(data).map(([type, value]) => [
      type,
      textual.test(type) ? lines(value as Text) : value,
    ]),
  );
}

/** What a cell threw, with the top of its stack, or `undefined` if it threw nothing. */
export function thrown(outputs: readonly Output[]): string | undefined {
  const error = outputs.find((output) => output.output_type === "error");
  if (!error) return undefined;
  const frames = error.traceback.flatMap((entry) => entry.split("\n"))
    .filter((line) => /^\s+at /.test(line));
  return [`${error.ename}: ${error.evalue}`, ...frames.slice(0, 4)].join("\n");
}
