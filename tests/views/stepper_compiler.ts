/** Compiles the stepper's controls to the script that a picture holds. Run it to save that. */
import { transform } from "sucrase";
import controls from "../../lib/views/runs/stepper_controls.ts" with { type: "text" };

/** The controls as an `onload` handler: JavaScript on one line, without comments. */
export function compileControls(): string {
  const { code } = transform(controls, { transforms: ["typescript"], disableESTransforms: true });
  const isComment = (line: string): boolean => /^(\/\/|\/\*|\*)/.test(line);
  const lines = code.split("\n").map((line) => line.trim())
    .filter((line) => line !== "" && !isComment(line))
    .map((line) => line.replace(/^export /, ""));
  return [...lines, "addControls(this);"].join(" ");
}

if (import.meta.main) {
  const file = new URL("../../lib/views/runs/stepper_script.ts", import.meta.url);
  const lines = [
    "/** The stepper's script, compiled from stepper_controls.ts. Edit that file, not this one. */",
    "// deno-fmt-ignore",
    `export const STEPPER_SCRIPT: string = ${JSON.stringify(compileControls())};`,
  ];
  await Deno.writeTextFile(file, `${lines.join("\n")}\n`);
}
