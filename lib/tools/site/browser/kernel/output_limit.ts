/** Keeps a flood of output from reaching the page. */
import { digits } from "../../../../base/text.ts";
import type { LiveOutput } from "./messages.ts";

/** What one run of a cell may show. */
const MOST = { lines: 2_000, characters: 200_000, displays: 100, markup: 10_000_000 };

const NOTICE: LiveOutput = {
  kind: "notice",
  text: `Too much output. The rest is not shown: a cell may print ${digits(MOST.lines)} lines ` +
    `or ${digits(MOST.characters)} characters, and display ${MOST.displays} values ` +
    `or ${MOST.markup / 1e6} MB.`,
};

/** Passes outputs to `send` until a limit is reached, and then says so once. */
export class OutputLimit {
  readonly #left = { ...MOST };
  readonly #send: (output: LiveOutput) => void;
  /** Whether further outputs are dropped, and so need not be made. */
  isSpent = false;

  constructor(send: (output: LiveOutput) => void) {
    this.#send = send;
  }

  offer(output: LiveOutput): void {
    if (this.isSpent) return;
    const left = this.#left;
    if (output.kind === "display") {
      left.displays--;
      for (const form of Object.values(output.data)) left.markup -= String(form).length;
      if (left.displays >= 0 && left.markup >= 0) this.#send(output);
    } else {
      const lines = output.text.slice(0, left.characters).split("\n");
      if (left.lines > 0) this.#send({ ...output, text: lines.slice(0, left.lines).join("\n") });
      left.lines -= lines.length;
      left.characters -= output.text.length;
    }
    this.isSpent = Object.values(left).some((n) => n < 0);
    if (this.isSpent) this.#send(NOTICE);
  }
}
