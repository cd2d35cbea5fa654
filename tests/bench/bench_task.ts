/** Tests that `deno task bench` runs and reports. */
import { assertEquals, assertMatch, assertStringIncludes, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { fileURLToPath } from "node:url";
import { expectFound } from "./processes.ts";
import { spread } from "./report.ts";

async function bench(args: string[], env: Record<string, string> = {}): Promise<[number, string]> {
  const main = fileURLToPath(new URL("main.ts", import.meta.url));
  const command = new Deno.Command(Deno.execPath(), {
    args: ["run", "--quiet", "-A", main, ...args],
    env,
  });
  const { code, stdout, stderr } = await command.output();
  return [code, new TextDecoder().decode(stdout) + new TextDecoder().decode(stderr)];
}

describe("the benchmark", () => {
  it("explains itself, and refuses a part that it does not have", async () => {
    assertStringIncludes((await bench(["--help"]))[1], "Usage: deno task bench");
    assertEquals(await bench(["spn"]), [
      1,
      'error: There is no part "spn". Did you mean "spin"?\n',
    ]);
  });

  it("says so when Spin and gcc are missing, and still times the lib", async () => {
    const [code, output] = await bench(["spin", "--runs=1"], { PATH: "" });
    assertEquals(code, 0);
    assertStringIncludes(output, "Spin was not run: spin and gcc not found");
    assertMatch(output, /\| 3\/1\/2 +\| 176,174 \| 1,204,755 +\| \d+\.\d\d +\|/);
  });

  it("stops at a wrong count", () => {
    assertThrows(() => expectFound("3/1/1", { states: 1 }, { states: 2 }), Error, "states is 1");
  });

  it("reports the median and the range", () => {
    assertEquals(spread([10, 1, 2], (x) => x), "2.00 (1.00-10.00)");
    assertEquals(spread([4, 1, 2, 3], (x) => x), "2.50 (1.00-4.00)");
  });
});
