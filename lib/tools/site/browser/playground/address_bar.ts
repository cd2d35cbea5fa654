/** Keeps the browser's address and history in step with the run. */
/// <reference lib="dom" />
import { fromAddress, isRunAddress, toAddress } from "./address.ts";
import { PlayedRun } from "./played_run.ts";

export class AddressBar {
  /** The address of the run on show. The opening one has none. */
  #hash = "";
  /** Packing and unpacking take a moment, so they wait for their turn. */
  #queue: Promise<unknown> = Promise.resolve();
  readonly #open: (run: PlayedRun, isFirst: boolean) => void;
  readonly #fail: (error: unknown) => void;

  /**
   * `open` gets the run of each address that the reader goes to, and whether the page was loaded
   * with it. `fail` gets the error of a bad one.
   */
  constructor(open: (run: PlayedRun, isFirst: boolean) => void, fail: (error: unknown) => void) {
    this.#open = open;
    this.#fail = fail;
    addEventListener("popstate", () => this.#read(false));
    this.#read(true);
  }

  /** Puts `run` in the address: in a new entry of the history, unless it `replaces` the last. */
  write(run: PlayedRun, replaces = false): void {
    this.#enqueue(async () => {
      const hash = await toAddress(run);
      if (hash === location.hash) return;
      this.#hash = hash;
      if (replaces) history.replaceState(null, "", hash);
      else history.pushState(null, "", hash);
    });
  }

  #read(isFirst: boolean): void {
    // An entry with a plain anchor remembers the run that was on show there.
    const remembered = typeof history.state === "string" ? history.state : undefined;
    const hash = isRunAddress(location.hash) ? location.hash : remembered;
    this.#enqueue(async () => {
      if (hash === undefined) return history.replaceState(this.#hash, "");
      if (hash === this.#hash) return;
      try {
        const run = hash ? await fromAddress(hash) : PlayedRun.opening();
        this.#open(run, isFirst);
        this.#hash = hash;
      } catch (error) {
        this.#fail(error);
        const [withoutHash] = location.href.split("#");
        history.replaceState(this.#hash, "", this.#hash || withoutHash);
      }
    });
  }

  #enqueue(job: () => Promise<void>): void {
    this.#queue = this.#queue.then(job).catch(reportError);
  }
}
