/** Writes formulas and commands in SMT-LIB, the language that solvers read. */

/** `(f x y)`, or just `f`. */
export function apply(f: string, ...args: readonly string[]): string {
  return args.length === 0 ? f : `(${f} ${args.join(" ")})`;
}

/** Joins `parts`. A `neutral` one changes nothing, and a `decisive` one is the whole answer. */
function connect(name: string, parts: string[], neutral: string, decisive: string): string {
  const rest = parts.filter((part) => part !== neutral);
  if (rest.includes(decisive)) return decisive;
  if (rest.length === 0) return neutral;
  return rest.length === 1 ? rest[0] : apply(name, ...rest);
}

export function and(...parts: string[]): string {
  return connect("and", parts, "true", "false");
}

export function or(...parts: string[]): string {
  return connect("or", parts, "false", "true");
}

export function implies(premise: string, conclusion: string): string {
  return apply("=>", premise, conclusion);
}

export function isConstant(formula: string): boolean {
  return formula === "true" || formula === "false";
}

export function not(formula: string): string {
  if (formula === "true") return "false";
  if (formula === "false") return "true";
  return apply("not", formula);
}

/** If `test` then `yes` else `no`, in the plainest form. */
export function ifThenElse(test: string, yes: string, no: string): string {
  if (yes === no) return yes;
  if (yes === "true") return or(test, no);
  if (yes === "false") return and(not(test), no);
  if (no === "true") return or(not(test), yes);
  if (no === "false") return and(test, yes);
  return apply("ite", test, yes, no);
}

/** A sort's name, which in capitals cannot clash with a solver's own, such as `Set`. */
export function sortName(sort: string): string {
  return sort.replace(/[A-Z]/g, "-$&").toUpperCase();
}

/** The name of one of a sort's functions: `MESSAGE.origin`. */
export function functionName(sort: string, name: string): string {
  return `${sortName(sort)}.${name}`;
}

/** The name of a model's constant: `the.leader`. */
export function constantName(name: string): string {
  return `the.${name}`;
}

/** The name of variable number `i`, from 0. */
export function variable(sort: string, i: number): string {
  return `${sort[0]}${i + 1}`;
}

/** `(p1 PEER) (m2 MESSAGE)`. */
export function binders(sorts: readonly string[]): string {
  return sorts.map((sort, i) => `(${variable(sort, i)} ${sortName(sort)})`).join(" ");
}

/** `(name p1 m2)`. */
export function atom(name: string, sorts: readonly string[]): string {
  return apply(name, ...sorts.map(variable));
}

export type Quantifier = "forall" | "exists";

/** Every quantifier binds one variable, which `ground` relies on. */
export function quantified(
  kind: Quantifier,
  name: string,
  sort: string,
  body: string,
): string {
  return `(${kind} ((${name} ${sortName(sort)})) ${body})`;
}

/** That `body` holds whatever the variables numbered from 0 are. */
export function forall(sorts: readonly string[], body: string): string {
  return sorts.reduceRight(
    (inner, sort, i) => quantified("forall", variable(sort, i), sort, inner),
    body,
  );
}

/** Declares a function from `sorts` to the sort `result`, or without that a relation. */
export function declare(name: string, sorts: readonly string[], result?: string): string {
  const type = result === undefined ? "Bool" : sortName(result);
  return `(declare-fun ${name} (${sorts.map(sortName).join(" ")}) ${type})`;
}

export function assert(formula: string): string {
  return `(assert ${formula})`;
}

/** Gives a formula a name. */
export function define(name: string, parameters: string, body: string): string {
  return `(define-fun ${name} (${parameters}) Bool\n  ${body})`;
}

/** A comment, which stays one whatever the user's words hold. */
export function comment(words: string): string {
  return `; ${words.replace(/[\p{Cc}\p{Cs}\u2028\u2029]/gu, " ")}`;
}

/** The last assertion of an obligation, which the solver should find impossible. */
export function denial(words: string, formula: string): string {
  const heading = comment(`suppose that this is false: ${words}`);
  return `${heading}\n${assert(not(formula))}`;
}
