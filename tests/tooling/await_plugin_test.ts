/** Tests the lint rule for a forgotten await. */
import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import plugin from "../../lib/tools/checks/await_plugin.ts";

const AWAITED = [
  "await fc.assert(p);",
  "const [x] = await fc.sample(a);",
  "await fc.assert(p).catch((error) => error);",
  "await Promise.all(ps.map((p) => fc.assert(p)));",
  "await assertRejects(() => fc.assert(p));",
  'it("holds", () => fc.assert(p));',
  'Deno.test("holds", async () => { await fc.assert(p); });',
  "const holds = (p) => fc.assert(p); await holds(q);",
  'import { assert } from "@std/assert"; assert(true);',
  '"fc.assert(p)"; // fc.assert(p)',
];

const FORGOTTEN = [
  "fc.assert(p);",
  "void fc.assert(p);",
  "const xs = fc.sample(a);",
  "console.log(fc.sample(a));",
  "fc.assert(p).then(done);",
  'it("holds", () => { fc.assert(p); });',
  "ps.forEach((p) => fc.assert(p));",
  "ps.forEach(async (p) => { await fc.assert(p); });",
  "ps.map(async (p) => { await fc.assert(p); });",
  "const holds = (p) => fc.assert(p); holds(q);",
  "holds(q); async function holds(p) { await fc.assert(p); }",
  'import * as check from "fast-check"; check.assert(p);',
  'import { assert as holds } from "fast-check"; holds(p);',
];

describe("the rule that fast-check is awaited", () => {
  const findings = (source: string) => Deno.lint.runPlugin(plugin, "cell.ts", source).length;
  for (const source of AWAITED) it(`accepts ${source}`, () => assertEquals(findings(source), 0));
  for (const source of FORGOTTEN) it(`rejects ${source}`, () => assertEquals(findings(source), 1));
});
