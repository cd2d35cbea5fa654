/** The objects that a traced function is handed. They allow what a formula can say, and no more. */
import { suggest } from "../../base/text.ts";

/** What an opaque object stands for. */
export interface Meaning {
  /** As in "a peer" or "the state". */
  readonly words: string;
  readonly isElement: boolean;
}

const meanings = new WeakMap<object, Meaning>();

/** What `value` stands for, or undefined if it is not an opaque object. */
export function meaningOf(value: unknown): Meaning | undefined {
  return meanings.get(value as object);
}

/** What an opaque object allows. */
export interface Shape {
  /** How an error about it starts, as in "A state". */
  readonly what: string;
  /** The sort, if it stands for an element. */
  readonly sort?: string;
  /** Its properties, and how to get one. */
  readonly names?: readonly string[];
  readonly get?: (name: string) => unknown;
  /** What a call of it does, if it can be called. */
  readonly call?: (...args: unknown[]) => boolean;
  /** How an error about it ends. */
  readonly advice?: string;
}

/** An object of this shape, which calls `refuse` on every other use. */
export function opaque(shape: Shape, refuse: (why: string) => never): object {
  const { what, sort, names = [], get, call, advice = "" } = shape;
  const refuseAsData = (): never =>
    refuse(`${what} is used as a number, text or data, which it is not. ${advice}`.trim());
  const proxy = new Proxy(call ?? {}, {
    has: refuseAsData,
    set: refuseAsData,
    ownKeys: refuseAsData,
    getPrototypeOf: refuseAsData,
    getOwnPropertyDescriptor: refuseAsData,
    get(_target, name): unknown {
      if (typeof name === "symbol") return refuseAsData();
      if (names.includes(name)) return get!(name);
      const hint = names.length > 0 ? `${suggest(name, names)} ` : "";
      return refuse(`${what} has no "${name}". ${hint}${advice}`.trim());
    },
  });
  const isElement = sort !== undefined;
  const words = isElement ? `a ${sort}` : what.replace(/^(A|The) /, "the ");
  meanings.set(proxy, { words, isElement });
  return proxy;
}
