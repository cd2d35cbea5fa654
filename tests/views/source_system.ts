import { assert, assertEquals, assertFalse, assertMatch, assertStringIncludes } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { source } from "../../lib/mod.ts";
import { assertSays, unchecked } from "../support/errors.ts";
import { displayed } from "../support/pictures.ts";

const NAMES = [
  "broadcast broadcastPartial subscribeBn unsubscribeBn joinBn leaveBn brMssgWitness",
  "produceFn forwardFn subscribeFn unsubscribeFn joinFn leaveFn findForwarder FloodPeer",
  "committed relB existsV existsV1 forgetful allOrNothing echoing skip Search",
].join(" ").split(" ");

describe("source", () => {
  it("shows one whole declaration, as it stands in its file but for argument checks", () => {
    for (const name of NAMES) {
      const [header, ...lines] = source(name).text.split("\n"), text = lines.join("\n");
      const file = Deno.readTextFileSync(new URL(`../../${header.slice(3)}`, import.meta.url));
      assertStringIncludes(file.replace(/^ +(expect[A-Z].*;\n)?/gm, ""), text.replace(/^ +/gm, ""));
      assertMatch(text, new RegExp(`^(export \\w+ )?${name}\\b`, "m"));
      assertEquals(text.split("{").length, text.split("}").length, name);
      assert((text.match(/^export /gm) ?? []).length <= 1, name);
    }
  });

  it("keeps the doc comment and drops its example", () => {
    assertStringIncludes(source("f2b").text, "The paper's `f2b`");
    assertFalse(source("f2b").text.includes("```"));
  });

  it("names a file once for neighbors, and is highlighted in a notebook", async () => {
    const listing = source("produceFn", "forwardFn");
    assertEquals(listing.text.match(/^\/\/ lib/gm)?.length, 1);
    assertEquals((await displayed(listing))["text/markdown"], "```ts\n" + listing.text + "\n```");
  });

  it("explains a name that is missing, misspelled or not a string", () => {
    assertSays(() => source(), "the name is missing");
    assertSays(() => source("forwardfn"), 'Did you mean "forwardFn"?');
    assertSays(() => source(unchecked(source)), "must be a string, but is a function");
  });
});
