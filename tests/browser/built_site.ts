/** The site of a copy of the course, served by its task, and Chromium to read it with. */
import { pathToFileURL } from "node:url";
import type { Browser, BrowserContext } from "playwright-core";
import { findChapters } from "../../lib/tools/notebook/chapters.ts";
import { launchChromium } from "../tooling/support/chromium.ts";
import { COURSE, Project } from "../tooling/support/project.ts";
import { type Server, startSite } from "../tooling/support/servers.ts";

export class BuiltSite {
  constructor(
    readonly project: Project,
    readonly server: Server,
    readonly browser: Browser,
    readonly resources: AsyncDisposableStack,
  ) {}

  /** `flags` are Chromium's. `await using` ends it all. */
  static async start(...flags: string[]): Promise<BuiltSite> {
    await using resources = new AsyncDisposableStack();
    const project = resources.use(await Project.withoutLab(...COURSE));
    const server = resources.use(await startSite(project));
    const browser = resources.use(await launchChromium(...flags));
    return new BuiltSite(project, server, browser, resources.move());
  }

  /** A reader who has saved nothing yet. */
  reader(): Promise<BrowserContext> {
    return this.browser.newContext();
  }

  /** The address of the chapter with this number, on the server. */
  served(number: string): URL {
    return new URL(findChapters([number])[0].replace(/ipynb$/, "html"), this.server.url);
  }

  /** Its address on disk. */
  onDisk(number: string): URL {
    return pathToFileURL(this.project.path(`.site${this.served(number).pathname}`));
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.resources.disposeAsync();
  }
}
