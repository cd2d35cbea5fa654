/** What a page and its kernel say to each other. */
import type { Bundle } from "../../../notebook/outputs.ts";

/** Something that a cell shows while it runs on the page. */
export type LiveOutput =
  | { kind: "printed" | "error" | "notice"; text: string }
  | { kind: "display"; data: Bundle };

export type ToKernel =
  | { type: "start"; script: string }
  | { type: "supply"; sources: Record<string, string>; z3: Uint8Array<ArrayBuffer> | undefined }
  /** With `quiet`, the cell's value is not drawn. */
  | { type: "run"; cell: number; source: string; quiet: boolean }
  | { type: "ping" };

/** How a cell's run ended. */
export type Ending = "done" | "threw" | "needs Z3" | "stopped" | "crashed";

export type FromKernel =
  | { type: "output"; cell: number; output: LiveOutput }
  | { type: "progress"; cell: number; text: string }
  | { type: "end"; ending: Ending }
  | { type: "pong" };
