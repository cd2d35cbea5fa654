/** Where things are. Paths follow this file, so the tasks work from any folder of any checkout. */
import { join } from "node:path";
import { fileURLToPath } from "node:url";

/** The top of the checkout. */
export const ROOT: string = join(fileURLToPath(import.meta.url), "..", "..", "..");

/** The chapters. */
export const NOTEBOOKS: string = join(ROOT, "notebooks");

/** Everything that the lab installs or remembers. Deleting it is always safe. */
export const LAB: string = join(ROOT, ".lab");

/** The static site. */
export const SITE: string = join(ROOT, ".site");
