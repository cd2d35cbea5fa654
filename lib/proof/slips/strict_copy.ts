/**
 * The second check for slips. JavaScript takes any value for true or false, and compares anything
 * with anything. So a forgotten `return`, call or pair of braces gives a function that runs, and
 * means something else. A strict copy of the function has a check at each such place.
 */
import type { AnyNode, Node } from "acorn";
import { full } from "acorn-walk";
import { show } from "../../base/text.ts";
import { isRecord } from "../../base/values.ts";
import { mapValues, type Predicate } from "../logic/checked.ts";
import { meaningOf } from "../translate/opaque.ts";
import { HOST_NAMES, type Names } from "./names.ts";
import {
  asMethodCall,
  conditionsIn,
  isComparison,
  isName,
  lastOperand,
  MEMBERSHIP_METHODS,
  outsideNames,
  type Parsed,
  parseFunction,
  quoted,
  variablesIn,
} from "./syntax.ts";

/** Thrown by a strict copy. */
export class Slip extends TypeError {}

// The checks, which run inside a copy.

function describe(value: unknown): string {
  const meaning = meaningOf(value);
  if (meaning) return meaning.words;
  return Array.isArray(value) ? "a list" : show(value);
}

/** From a call, undefined is a missing result. From elsewhere it may be a missing option. */
function canBeCondition(value: unknown, isFromCall: boolean): boolean {
  const meaning = meaningOf(value);
  if (meaning) return meaning.isElement;
  if (value === undefined) return !isFromCall;
  return !(typeof value === "function" || Array.isArray(value) || value instanceof Promise);
}

function expectCondition(value: unknown, source: string, isFromCall: boolean): unknown {
  if (canBeCondition(value, isFromCall)) return value;
  throw new Slip(
    `${source} is used as true or false, but is ${describe(value)}. Is a call or a return missing?`,
  );
}

function canBeCompared(left: unknown, right: unknown): boolean {
  const leftMeaning = meaningOf(left);
  const rightMeaning = meaningOf(right);
  if (leftMeaning) return leftMeaning.isElement && leftMeaning.words === rightMeaning?.words;
  if (rightMeaning) return false;
  if (Array.isArray(left) && Array.isArray(right)) return false;
  const types = [typeof left, typeof right];
  return !(types.includes("function") && types.includes("boolean"));
}

function expectComparable(left: unknown, right: unknown, source: string): void {
  if (canBeCompared(left, right)) return;
  throw new Slip(
    `${source} compares ${describe(left)} with ${describe(right)}. ` +
      "Only elements of one sort can be compared, or truth values.",
  );
}

/** What a strict copy calls. `$left` keeps a value for the `$right` or `$member` that follows. */
function makeChecks(): Record<string, unknown> {
  const lefts: unknown[] = [];
  return {
    $truth: expectCondition,
    $test(test: unknown, source: string): unknown {
      if (meaningOf(test) || typeof test !== "function") return test;
      const what = `The result of ${source}`;
      return (...args: unknown[]): unknown => expectCondition(test(...args), what, true);
    },
    $left(left: unknown): unknown {
      lefts.push(left);
      return left;
    },
    $right(right: unknown, source: string): unknown {
      expectComparable(lefts.pop(), right, source);
      return right;
    },
    $member(member: unknown, source: string): unknown {
      const collection = lefts.pop();
      if (Array.isArray(collection) || collection instanceof Set) {
        collection.forEach((item: unknown) => expectComparable(item, member, source));
      }
      return member;
    },
  };
}

// Putting the checks into the source.

/** A call of a check, to be put around the source of `node`. */
interface Wrapping {
  readonly node: Node;
  readonly check: string;
  /** The check's further arguments. */
  readonly more: readonly unknown[];
}

/** The checks that the parts of `node` need. */
function wrappingsFor(node: AnyNode, program: string): Wrapping[] {
  const wrappings: Wrapping[] = [];
  function wrap(part: Node, check: string, ...more: unknown[]): void {
    wrappings.push({ node: part, check, more });
  }

  for (const condition of conditionsIn(node)) {
    const isFromCall = lastOperand(condition).type === "CallExpression";
    wrap(condition, "$truth", quoted(program, condition), isFromCall);
  }
  const call = asMethodCall(node);
  if (call?.argument && call.argument.type !== "SpreadElement") {
    if (isName(call.method, ["every", "some", "filter", "find"])) {
      wrap(call.argument, "$test", quoted(program, call.argument));
    }
    if (isName(call.method, MEMBERSHIP_METHODS)) {
      wrap(call.object, "$left");
      wrap(call.argument, "$member", quoted(program, node));
    }
  }
  if (isComparison(node) && !/^`(undefined|null)`$/.test(quoted(program, node.right))) {
    wrap(node.left, "$left");
    wrap(node.right, "$right", quoted(program, node));
  }
  return wrappings;
}

function withChecks({ tree, program }: Parsed): string {
  const openings = new Map<number, string>();
  const closings = new Map<number, string>();
  // Nodes come innermost first, so a later check goes around an earlier one at the same place.
  full(tree, (parent) => {
    for (const { node: { start, end }, check, more } of wrappingsFor(parent, program)) {
      const rest = more.map((argument) => `, ${JSON.stringify(argument)}`).join("");
      openings.set(start, ` ${check}((${openings.get(start) ?? ""}`);
      closings.set(end, `${closings.get(end) ?? ""})${rest})`);
    }
  });
  let text = "";
  for (let i = 0; i < program.length; i++) {
    text += (closings.get(i) ?? "") + (openings.get(i) ?? "") + program[i];
  }
  return text;
}

// Making the copy.

/** The function with checks put in. Its names from outside are those of `scope`. */
function compile(parsed: Parsed, scope: Record<string, unknown>): Predicate {
  const make = new Function(...Object.keys(scope), `return ${withChecks(parsed)}`);
  const made = make(...Object.values(scope));
  const isMethod = typeof made !== "function";
  return isMethod ? Object.values<Predicate>(made)[0] : made;
}

/**
 * A strict copy of a function, or of a record's functions, which calls strict copies of its helpers.
 * Any other value is given back as it is, and so is a function with a name that cannot be found.
 */
export function strictCopy(
  value: unknown,
  names: Names,
  copies = new Map<unknown, Predicate>(),
): unknown {
  const isFunction = (x: unknown): boolean => typeof x === "function";
  if (isRecord(value) && Object.values(value).some(isFunction)) {
    return mapValues(value, (item) => isFunction(item) ? strictCopy(item, names, copies) : item);
  }
  if (copies.has(value)) return copies.get(value);
  const parsed = isFunction(value) ? parseFunction(value) : undefined;
  if (!parsed) return value;
  const outside = outsideNames(variablesIn(parsed.tree));
  const found = outside.map((name) => names.lookUp(name));
  if (found.includes(undefined)) return value;

  copies.set(value, (...args) => copy(...args)); // A helper may call this function in turn.
  const scope = makeChecks();
  for (const name of outside) {
    const helper = names.lookUp(name)!.value;
    scope[name] = HOST_NAMES.includes(name) ? helper : strictCopy(helper, names, copies);
  }
  const copy = compile(parsed, scope);
  return copy;
}
