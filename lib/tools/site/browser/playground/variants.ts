/** What the playground can play: a model, a specification and a map, by their names in files. */
import type { RefinementOptions } from "../../../../api/refinement.ts";
import type { Model } from "../../../../engine/rules/model.ts";
import { MAPS, MODELS, SPECS } from "../../../../files/built_ins.ts";
import type { FloodState } from "../../../../paper/floodnet.ts";

export interface Variant {
  readonly model: string;
  readonly spec: string;
  readonly map: string;
}

export const PAPER: Variant = { model: "floodnet", spec: "broadcastnet", map: "f2b" };

/** A change to the paper's setting. */
interface Change {
  readonly replaces: keyof Variant;
  readonly label: string;
  readonly difference: string;
}

/** Each change, under the name of what it puts in. */
const CHANGES: Readonly<Record<string, Change>> = {
  "variants.crashing": {
    replaces: "model",
    label: "Crashing",
    difference: "A peer may leave with messages pending.",
  },
  "variants.forgetful": {
    replaces: "model",
    label: "Forgetful",
    difference: "A peer may forget all that it has seen.",
  },
  "variants.localNewness": {
    replaces: "model",
    label: "Local newness",
    difference: "Publishing asks only the origin whether a message is new.",
  },
  "variants.silent": {
    replaces: "model",
    label: "Silent",
    difference: "A forward sends to nobody.",
  },
  "variants.shouting": {
    replaces: "model",
    label: "Shouting",
    difference: "A forward sends to every peer, subscribed or not.",
  },
  "variants.echoing": {
    replaces: "model",
    label: "Echoing",
    difference: "A peer accepts a copy of a message that it has seen.",
  },
  "artifactFloodnet": {
    replaces: "model",
    label: "ACL2s tables",
    difference:
      "As in the authors' books, a neighbor table takes entries only under topics that it has.",
  },
  "variants.allOrNothing": {
    replaces: "spec",
    label: "All or nothing",
    difference:
      "The specification has no partial broadcast: a message reaches every subscriber or none.",
  },
  "variants.obviousMap": {
    replaces: "map",
    label: "The obvious map",
    difference:
      "The image shows a message as soon as a peer has seen it, even while copies are pending.",
  },
};

/** The paper's setting, and then each change by itself. A file may combine several. */
export const VARIANTS: readonly Variant[] = [
  PAPER,
  ...Object.entries(CHANGES).map(([name, { replaces }]) => ({ ...PAPER, [replaces]: name })),
];

function changesIn({ model, spec, map }: Variant): Change[] {
  return [model, spec, map].map((name) => CHANGES[name]).filter(Boolean);
}

export function labelOf(variant: Variant): string {
  return changesIn(variant).map(({ label }) => label).join(" + ") || "As in the paper";
}

export function differenceOf(variant: Variant): string {
  return changesIn(variant).map(({ difference }) => difference).join(" ") ||
    "Broadcastnet can match your every step. Choose a variant, and try to break that.";
}

export function modelOf({ model }: Variant): Model<FloodState> {
  return MODELS[model];
}

export function optionsOf({ spec, map }: Variant): RefinementOptions<FloodState> {
  return { spec: SPECS[spec], map: MAPS[map] as RefinementOptions<FloodState>["map"] };
}
