/** The part of `@std/assert` that the project uses, over `node:assert`. See tests/README.md. */
import node from "node:assert/strict";

// deno-lint-ignore no-explicit-any
type ErrorClass<E extends Error> = abstract new (...args: any[]) => E;

export function assert(value: unknown, message = "Expected a truthy value."): asserts value {
  node.ok(value, message);
}

export function assertFalse(value: unknown, message = "Expected a falsy value."): void {
  node.ok(!value, message);
}

export function assertEquals<T>(actual: T, expected: T, message?: string): void {
  if (message === undefined) node.deepEqual(actual, expected);
  else node.deepEqual(actual, expected, message);
}

export function assertNotEquals<T>(actual: T, expected: T, message?: string): void {
  node.notDeepEqual(actual, expected, message ?? "Expected the values to differ.");
}

export function assertStringIncludes(actual: string, expected: string, message?: string): void {
  assert(actual.includes(expected), message ?? `Expected "${actual}" to contain "${expected}".`);
}

export function assertMatch(actual: string, expected: RegExp, message?: string): void {
  assert(expected.test(actual), message ?? `Expected "${actual}" to match ${expected}.`);
}

function expected<E extends Error>(error: unknown, type?: ErrorClass<E>, includes?: string): E {
  if (type) assert(error instanceof type, `Expected a ${type.name}, got ${error}.`);
  if (includes) assertStringIncludes((error as Error).message, includes);
  return error as E;
}

export function assertThrows<E extends Error = Error>(
  body: () => unknown,
  type?: ErrorClass<E>,
  includes?: string,
): E {
  try {
    body();
  } catch (error) {
    return expected(error, type, includes);
  }
  node.fail("Expected the function to throw.");
}

export async function assertRejects<E extends Error = Error>(
  body: () => PromiseLike<unknown>,
  type?: ErrorClass<E>,
  includes?: string,
): Promise<E> {
  const promise = body();
  try {
    await promise;
  } catch (error) {
    return expected(error, type, includes);
  }
  node.fail("Expected the promise to reject.");
}
