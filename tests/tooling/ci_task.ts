/** How `.ci/run` adds up its stages. */
import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { ROOT } from "../../lib/tools/paths.ts";
import { capture } from "../../lib/tools/process.ts";

const CASES: [what: string, stages: string, total: string][] = [
  ["adds gates to suites", "gate true; suite echo 3 passed, 0 failed", "4 passed, 0 failed"],
  ["goes on after a failure", "gate false; gate true", "1 passed, 1 failed"],
  [
    "takes the failures of a suite as it counts them",
    "suite bash -c 'echo 3 passed, 2 failed; exit 1'",
    "3 passed, 2 failed",
  ],
  ["fails a suite that crashes", "suite false; gate true", "1 passed, 1 failed"],
  [
    "fails a suite whose last line is no total",
    "suite printf '3 passed, 0 failed\\nmore\\n'",
    "0 passed, 1 failed",
  ],
  [
    "fails a suite that crashes after its total",
    "suite bash -c 'echo 3 passed, 0 failed; exit 1'",
    "3 passed, 1 failed",
  ],
];

describe("the total of .ci/run", () => {
  for (const [what, stages, total] of CASES) {
    it(what, async () => {
      const script = `set -uo pipefail; source .ci/stages.sh; ${stages}; total`;
      const { ok, stdout } = await capture(["bash", "-c", script], { cwd: ROOT });
      assertEquals(stdout.trimEnd().split("\n").at(-1), total);
      assertEquals(ok, total.endsWith(" 0 failed"));
    });
  }
});
