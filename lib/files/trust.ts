/** Tells searches that the built-in models need no watch for chance, clocks and counters. */
import { trustRules } from "../engine/search/purity.ts";
import { MODELS } from "./built_ins.ts";

for (const model of Object.values(MODELS)) trustRules(model);
