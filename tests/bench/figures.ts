/** The sizes that the benchmark searches, and what a search of each must find. */
import type { Bounds } from "../../lib/mod.ts";

export interface Size extends Bounds {
  readonly states: number;
  readonly transitions: number;
  readonly depth: number;
}

function size(...numbers: number[]): Size {
  const [peers, topics, messages, states, transitions, depth] = numbers;
  return { peers, topics, messages, states, transitions, depth };
}

export const SMALL: Size = size(3, 1, 1, 9_988, 70_469, 17);
export const MEDIUM: Size = size(3, 1, 2, 176_174, 1_204_755, 25);
export const TWO_TOPICS: Size = size(3, 2, 1, 984_727, 11_236_196, 20);
export const LARGE: readonly Size[] = [TWO_TOPICS, size(4, 1, 1, 2_639_079, 26_176_167, 25)];

/** The formula that is timed. Peers that leave and come back violate it, even if forwards are fair. */
export const FLOOD_ENDS = "G (flying -> F !flying)";

/** "3/1/2". */
export function label({ peers, topics, messages }: Bounds): string {
  return `${peers}/${topics}/${messages}`;
}
