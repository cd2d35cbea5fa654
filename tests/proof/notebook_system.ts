/** In a notebook, helpers are found by name, and there is no file to read. */
import { assertEquals, assertStringIncludes } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { execute } from "../../lib/tools/lab/execute.ts";
import { setUpJupyter } from "../../lib/tools/lab/setup.ts";
import { thrown } from "../../lib/tools/notebook/outputs.ts";

const PRELUDE = `
import { logicalFloodnet, proveInvariants } from "../lib/proof/mod.ts";
const prove = (claim) => proveInvariants(logicalFloodnet, { claim }).verdict;
const hello = { payload: "m", topic: "a", origin: 1 }, vips = new Set([12 * 12]);
const isHello = (m) => m === hello, isVip = (p) => Array.from(vips).some((vip) => Object.is(vip, p));
const helpers = { isNews: (m) => /news/.test(m.topic) };
const none = (test) => (s) => !s.peers.some((p) => test(p));
const nobody = (s) => !s.peers.some(s.present), half = (s) => (p) => s.present(p);
const holds = (s, p, m) => s.seen(p, m) || s.pending(p, m);`;

const REFUSED = [
  ["(s) => !s.messages.some(isHello)", "`m === hello` compares a message with"],
  ["(s) => !s.peers.some(isVip)", "if an element is 144"],
  ["(s) => !s.messages.some(helpers.isNews)", "used as a number, text or data"],
  ["none((p) => p === 4711)", "It uses test, which belongs to an enclosing function"],
  ["(s) => nobody && true", "`nobody` is used as true or false"],
  [
    "(s) => s.peers.every((p) => !nobody(s) === !half(s)(p) || !half(s))",
    "`half(s)` is used as true",
  ],
];

describe("the prover in a notebook", () => {
  it("reads helpers, and refuses those that it cannot find", async () => {
    await setUpJupyter();
    const fine =
      "(s) => s.peers.every((p) => s.messages.every((m) => s.present(p) || !holds(s, p, m)))";
    const cells = [fine, ...REFUSED.map(([claim]) => claim)].map((claim) => `prove(${claim});`);
    const [[, proved, ...refused]] = await execute([[PRELUDE, ...cells]]);
    assertEquals([thrown(proved), JSON.stringify(proved).includes('\\"proved')], [undefined, true]);
    REFUSED.forEach(([, cause], i) => assertStringIncludes(thrown(refused[i]) ?? "", cause));
  });
});
