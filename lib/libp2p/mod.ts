/**
 * Real js-libp2p floodsub nodes beside Floodnet. They run in this process, on libp2p's in-memory
 * transport, and need only `--allow-env`. This is an entry point of its own, so that nothing else
 * loads libp2p.
 *
 * @module
 */
import "../views/register.ts";
import { morePictures } from "../views/draw.ts";
import { comparisonPicture } from "./view.ts";

morePictures.set("comparison", comparisonPicture);

export { type BlindSpot, blindSpots } from "./blind_spots.ts";
export { compare, type CompareOptions, type Comparison, type Publication } from "./compare.ts";
export type { Links } from "./links.ts";
export { randomScript, type RandomScriptOptions } from "./random_script.ts";
export { redeliver, type RedeliverOptions } from "./redeliver.ts";
export type { Script, ScriptAction } from "./script.ts";
export { TimeLimitError } from "./waiter.ts";

// The types of the models with which live nodes are compared.
export type {
  Action,
  Arguments,
  BroadcastPeer,
  Definition,
  Entry,
  Extras,
  FieldKind,
  Fields,
  FloodPeer,
  FloodState,
  LinkPeer,
  LinkState,
  Message,
  Model,
  Network,
  PeerId,
  Rule,
  Topic,
} from "../mod.ts";
