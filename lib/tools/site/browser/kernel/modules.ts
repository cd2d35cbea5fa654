/** What a cell on the site can import. A module is set up when it is first asked for. */
import { suggest } from "../../../../base/text.ts";

const MODULES: Record<string, () => Promise<unknown>> = {
  "../lib/mod.ts": () => import("../../../../mod.ts"),
  "../lib/libp2p/mod.ts": () => import("../../../../libp2p/mod.ts"),
  "../lib/proof/mod.ts": () => import("../../../../proof/mod.ts"),
  "@std/assert": () => import("@std/assert"),
  "fast-check": () => import("fast-check"),
  "../lib/exercises/00.ts": () => import("../../../../exercises/00.ts"),
  "../lib/exercises/01.ts": () => import("../../../../exercises/01.ts"),
  "../lib/exercises/02.ts": () => import("../../../../exercises/02.ts"),
  "../lib/exercises/03.ts": () => import("../../../../exercises/03.ts"),
  "../lib/exercises/04.ts": () => import("../../../../exercises/04.ts"),
  "../lib/exercises/05.ts": () => import("../../../../exercises/05.ts"),
  "../lib/exercises/06.ts": () => import("../../../../exercises/06.ts"),
  "../lib/exercises/07.ts": () => import("../../../../exercises/07.ts"),
  "../lib/exercises/08.ts": () => import("../../../../exercises/08.ts"),
  "../lib/exercises/09.ts": () => import("../../../../exercises/09.ts"),
  "../lib/exercises/10.ts": () => import("../../../../exercises/10.ts"),
  "../lib/exercises/11.ts": () => import("../../../../exercises/11.ts"),
  "../lib/exercises/12.ts": () => import("../../../../exercises/12.ts"),
  "../lib/exercises/13.ts": () => import("../../../../exercises/13.ts"),
  "../lib/exercises/14.ts": () => import("../../../../exercises/14.ts"),
  "../lib/exercises/15.ts": () => import("../../../../exercises/15.ts"),
  "../lib/exercises/16.ts": () => import("../../../../exercises/16.ts"),
  "../lib/exercises/17.ts": () => import("../../../../exercises/17.ts"),
};

export function importModule(specifier: string): Promise<unknown> {
  if (Object.hasOwn(MODULES, specifier)) return MODULES[specifier]();
  const notExercises = Object.keys(MODULES).filter((name) => !name.includes("/exercises/"));
  const advice = suggest(specifier, notExercises);
  return Promise.reject(
    new Error(`The site cannot import "${specifier}", though the lab may. ${advice}`),
  );
}
