/** Tests the lint rules that keep the code written out. */
import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import plugin from "../../lib/tools/checks/written_out_plugin.ts";

const BROKEN = {
  "no-comma-operator": ["f(), g();", "const x = (f(), 1);", "for (;; f(), g());"],
  "no-assignment-as-value": [
    "f(a = 1);",
    "const f = () => a += 1;",
    "a = b = 1;",
    "xs[i++] = 1;",
    "while (a = f());",
    "void (a = 1);",
    "(a ??= []).length;",
  ],
  "one-variable-a-statement": [
    "const a = 1, b = 2;",
    "for (let i = 0, n = 3;;);",
    "const [a, b] = [1, 2];",
    "[this.a, this.b] = [a, b];",
  ],
  "no-hidden-side-effect": [
    "a && f();",
    "a || f();",
    "a ? f() : g();",
    "void (a && f());",
    "const x = a || !seen.add(b);",
  ],
  "no-ternary-chain": ["const x = a ? 1 : b ? 2 : 3;", "const x = a ? (b ? 1 : 2) : 3;"],
};

const WRITTEN_OUT = [
  "a = 1; a++; a ??= 2;",
  "for (let i = 0; i < n; i++);",
  "[a, b] = [b, a];",
  "const [a, b] = pair;",
  "const x = a && f(b);",
  "const last = xs.pop() ?? 0;",
  "const x = a && (() => { xs.push(1); });",
  "const x = a ? f(b ? 1 : 2) : 3;",
];

const findings = (source: string, file = "lib/a.ts") =>
  Deno.lint.runPlugin(plugin, file, source).map(({ id }) => id.split("/")[1]);

describe("the rules that keep code written out", () => {
  for (const [rule, sources] of Object.entries(BROKEN)) {
    it(rule, () => sources.forEach((source) => assertEquals(findings(source), [rule], source)));
  }

  it("accept plain statements", () => {
    for (const source of WRITTEN_OUT) assertEquals(findings(source), [], source);
  });

  it("leave the tests alone, but not a checkout in a folder of that name", () => {
    assertEquals(findings("f(), g();", "/course/tests/engine/a_test.ts"), []);
    assertEquals(findings("f(), g();", "/tests/course/lib/a.ts"), ["no-comma-operator"]);
  });
});
