/** The part of `@std/testing/bdd` that the tests use, over `node:test`. See tests/README.md. */
import * as node from "node:test";

type Body = () => void | Promise<void>;

export function describe(name: string, body: () => void): void {
  node.describe(name, body);
}

export function it(name: string, body: Body): void {
  node.it(name, body);
}

export function beforeAll(body: Body): void {
  node.before(body);
}

export function afterAll(body: Body): void {
  node.after(body);
}
