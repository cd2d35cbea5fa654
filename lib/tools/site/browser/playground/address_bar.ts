/** Keeps the browser's address and history in step with the run. */
/// <reference lib="dom" />
import { fromAddress, isRunAddress, toAddress } from "./address.ts";
import { PlayedRun } from "./played_run.ts";

export class AddressBar {
  /** The address of the run on show. The opening one has none. */
  #hash = "";
  /** Packing and unpacking take a moment, so they wait for their turn. */
  #queue: Promise<unknown> = Promise.resolve();

  /**
   * `open` gets the run of each address that the reader goes to, and whether the page was loaded
   * with it. `fail` gets the error of a bad one.
   */
  constructor(open: (run: PlayedRun, isFirst: boolean) => void, fail: (error: unknown) => void) {
    const read = (isFirst: boolean): void => {
      // An entry with a plain anchor remembers the run that was on show there.
      const remembered = typeof history.state === "string" ? history.state : undefined;
      const given = isRunAddress(location.hash) ? location.hash : remembered;
      this.#enqueue(async () => {
        if (given === undefined) return history.replaceState(this.#hash, "");
        if (given === this.#hash) return;
        try {
          open(given ? await fromAddress(given) : PlayedRun.opening(), isFirst);
          this.#hash = given;
        } catch (error) {
          fail(error);
          history.replaceState(this.#hash, "", this.#hash || location.href.split("#")[0]);
        }
      });
    };
    addEventListener("popstate", () => read(false));
    read(true);
  }

  /** Puts `run` in the address: in a new entry of the history, unless it `replaces` the last. */
  write(run: PlayedRun, replaces = false): void {
    this.#enqueue(async () => {
      const hash = await toAddress(run);
      if (hash === location.hash) return;
      history[replaces ? "replaceState" : "pushState"](null, "", this.#hash = hash);
    });
  }

  #enqueue(job: () => Promise<void>): void {
    this.#queue = this.#queue.then(job).catch(reportError);
  }
}
