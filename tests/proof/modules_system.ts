/** The prover finds helpers in a user's files, wherever they are and whichever Deno runs them. */
import { assertEquals, assertStringIncludes } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { pathToFileURL } from "node:url";
import { execute } from "../../lib/tools/lab/execute.ts";
import { setUpJupyter } from "../../lib/tools/lab/setup.ts";
import { thrown } from "../../lib/tools/notebook/outputs.ts";
import { DENO, succeed } from "../outside/support.ts";
import { Project } from "../tooling/support/project.ts";

const FOLDER = "Übung (1) #2 100% %20 [a]";

const HELPERS = `
interface Facts { seen(p: unknown, m: unknown): boolean }
export { type Facts };
export function holds(s: Facts & any, p: unknown, m: unknown): boolean {
  return (s.seen(p, m) as boolean) || s.pending(p, m)
}
export const isVip = (p: unknown): boolean => p === 4711;
export const none = (test: (p: unknown) => boolean) => (s: any) => !s.peers.some((p) => test(p));`;

const MODEL = `
import { logicalFloodnet, proveInvariants } from "../lib/proof/mod.ts";
import { holds, isVip } from "./50% helpers.ts";
export { holds, none } from "./50% helpers.ts";
export { proveInvariants };
export const model = logicalFloodnet.with("Mine", {});
export const output = "./no such file.ts";
const nobody = (s: any): boolean => !s.peers.some(s.present);
export const fine = (s: any) =>
  s.peers.every((p) => s.messages.every((m) => s.present(p) || !holds(s, p, m)));
export const slip = (s: any) => !s.peers.some(isVip);`;

async function projectWithModel(): Promise<Project> {
  const project = await Project.withoutLab();
  await project.write(`${FOLDER}/50% helpers.ts`, HELPERS);
  await project.write(`${FOLDER}/model.ts`, MODEL);
  return project;
}

describe("the prover, with helpers in modules", () => {
  it("reads them in a script, and says why if it cannot", async () => {
    await using project = await projectWithModel();
    await project.write(
      `${FOLDER}/main.ts`,
      `import { fine, model, none, proveInvariants, slip } from "./model.ts";
      function attempt(claim: any): void {
        try {
          console.log(proveInvariants(model, { claim }).verdict);
        } catch (error) {
          console.log((error as Error).message);
        }
      }
      Error.stackTraceLimit = 0;
      [fine, slip, none((p) => p === 1234)].forEach(attempt);
      console.log(Error.stackTraceLimit, typeof new Error().stack);
      const helpers = import.meta.dirname + "/50% helpers.ts";
      for (const text of ["const = 1", "namespace Tools { export const one = 1; }"]) {
        Deno.writeTextFileSync(helpers, text);
        attempt(fine);
      }`,
    );
    const printed = await succeed(project.root, DENO, "run", "-A", `${FOLDER}/main.ts`);
    const [fine, slip, closure, settings, broken, namespace] = printed.split("\n");
    assertEquals([fine, settings], ["proved", "0 string"]);
    assertStringIncludes(slip, "`p === 4711` compares with a value from outside");
    assertStringIncludes(closure, "if an element is 1234");
    assertStringIncludes(broken, "50% helpers.ts, which cannot be read: Unexpected token");
    assertStringIncludes(namespace, "A namespace is not supported");
  });

  it("reads them on the kernel, and takes no cell's code for theirs", async () => {
    await using project = await projectWithModel();
    await setUpJupyter();
    const url = pathToFileURL(project.path(`${FOLDER}/model.ts`));
    const prelude = `import { fine, model, none, proveInvariants, slip } from "${url}";
      const prove = (claim) => proveInvariants(model, { claim }).verdict;`;
    const [[, fine, imported, slip, closure, twice]] = await execute([[
      prelude,
      "prove(fine)",
      `import { holds } from "${url}"; prove(fine)`,
      "prove(slip)",
      "prove(none((p) => p === 1234))",
      "const nobody = (s) => { s.peers.some(s.present); }; prove((s) => !nobody(s))",
    ]]);
    for (const outputs of [fine, imported]) {
      assertEquals(thrown(outputs), undefined);
      assertStringIncludes(JSON.stringify(outputs), '\\"proved');
    }
    assertStringIncludes(thrown(slip) ?? "", "`p === 4711` compares with a value from outside");
    assertStringIncludes(thrown(closure) ?? "", "It uses test, which belongs to an enclosing");
    assertStringIncludes(thrown(twice) ?? "", "It uses nobody, which");
  });
});
