/** Tells searches that the rules of the built-in models, which the tests watch, need no watch. */
import { trust } from "../engine/rules/rule.ts";
import { linknet } from "../links/linknet.ts";
import { looseFloodnet } from "../links/loose_floodnet.ts";
import { artifactFloodnet } from "../paper/artifact.ts";
import { broadcastnet } from "../paper/broadcastnet.ts";
import { floodnet } from "../paper/floodnet.ts";
import * as variants from "../paper/variants.ts";

const variantModels = Object.values(variants).filter((variant) => typeof variant !== "function");
const models = [broadcastnet, floodnet, artifactFloodnet, linknet, looseFloodnet, ...variantModels];

for (const model of models) Object.values(model.rules).forEach(trust);
