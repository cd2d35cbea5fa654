import { assert, assertEquals, assertFalse, assertMatch, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import * as fc from "fast-check";
import { Buffer } from "node:buffer";
import figure from "../../data/scenarios/figure-1.json" with { type: "text" };
import { parseScenario, Refusal, stringifyScenario } from "../../lib/mod.ts";
import { fitsSchema } from "./support.ts";
import recorded from "./version_1/recorded.jsonc" with { type: "text" };

const text = figure.replaceAll("\r\n", "\n").replace("Figure 1", "Figure é🌊\uFFFD");

function failure(content: string | Uint8Array): string {
  return assertThrows(() => parseScenario(content), Error).message;
}

/** Edits `base`, and expects an error with `cause` at the place that `edited` marks with "@". */
function assertPlaced(original: string, edited: string, cause: string, base = text): void {
  assert(base.includes(original), original);
  const marked = base.replace(original, edited), lines = marked.split("@")[0].split("\n");
  const place = `scenario:${lines.length}:${lines.at(-1)!.length + 1}: `;
  for (const ending of ["\n", "\r\n", "\r"]) {
    const message = failure(marked.replace("@", "").replace(/\r?\n/g, ending));
    assert(message.startsWith(place) && message.includes(cause), `${place}${cause}\n${message}`);
  }
}

describe("a file as people save it", () => {
  const utf16 = (content: string): Buffer => Buffer.from(content, "utf16le");
  const forms = {
    "a byte-order mark": Buffer.from(`\uFEFF${text}`),
    "a byte-order mark left in a string": `\uFEFF${text}`,
    "UTF-16LE": utf16(`\uFEFF${text}`),
    "UTF-16BE": utf16(`\uFEFF${text}`).swap16(),
    "UTF-16LE and no mark": utf16(text),
    "UTF-16BE and no mark": utf16(text).swap16(),
    "CRLF": text.replaceAll("\n", "\r\n"),
    "comments": `// mine\n${text.replace('"model"', '/* which */ "model"')}// end`,
    "trailing commas": text.replace("}\n  ]\n}", "},\n  ],\n}"),
  };
  for (const [name, content] of Object.entries(forms)) {
    it(`opens with ${name}`, () => assertEquals(stringifyScenario(parseScenario(content)), text));
  }

  it("in a legacy code page or UTF-32 is refused, not guessed at", () => {
    const [head, tail] = text.split("\uFFFD").map((part) => Buffer.from(part));
    const stray = Buffer.concat([head, Buffer.from("\uFFFD"), Buffer.of(0xe9), tail]);
    assertMatch(failure(stray), /^scenario:3:24: These bytes are not UTF-8/);
    assertMatch(failure(Uint8Array.of(0xff, 0xfe, 0, 0, 0x7b, 0, 0, 0)), /UTF-32/);
  });
});

describe("a broken file", () => {
  it("gets the place and the cause of bad JSON", () => {
    assertPlaced('"version": 1,\n  ', '"version": 1\n  @', "Expected a comma");
    assertPlaced('"floodnet"', "@“floodnet”", "straight double quotes");
    assertPlaced('"floodnet"', "@\u00a0", "<U+00A0>");
    assertPlaced('"floodnet"', '@"C:\\x"', "backslash");
    assertPlaced("{", "@```json\n{", "Markdown");
    assertPlaced("  ]\n}\n", "  ]\n@", "the file ends here");
    assertPlaced('"peer": 2', '"peer": 2, @"peer": 3', '"peer" is given twice');
    assertEquals(failure(""), "scenario:1:1: The file is empty.");
  });

  it("gets the place and the cause of a bad field, which the schema refuses too", () => {
    const edits = [
      ['"title"', '@"titel"', 'Did you mean "title"?'],
      ['"title"', '@"__proto__": {}, "title"', 'unknown field "__proto__"'],
      ['"model": "floodnet"', '@"model": "Floodnet"', 'Did you mean "floodnet"?'],
      ['"model": "floodnet"', '"model": "floodnet", @"states": []', "left out"],
      ['"a": [1, 2]', '"a": [1, @-2]', "but is -2"],
      ['"type": "leave"', '@"type": "leav"', 'Did you mean "leave"?'],
      ['{ "type": "leave", "peer": 1 }', '@{ "type": "leave" }', "leave.peer is missing"],
      ['"peer": 2, "topics"', '"peer": 2, @"topic"', 'Did you mean "topics"?'],
      ['"origin": 1', '@"origin": 1.5', "but is 1.5"],
    ];
    for (const [original, edited, cause] of edits) {
      assertPlaced(original, edited, cause);
      assertFalse(fitsSchema(JSON.parse(text.replace(original, edited.replace("@", "")))), edited);
    }
  });

  it("gets the place of a refused step, and the precondition", () => {
    const leave = '{ "type": "leave", "peer": 1 }', wrong = leave.replace("1", "3");
    assertPlaced(leave, `@${wrong}`, "step 3: Floodnet refuses leave: it requires that");
    assertThrows(() => parseScenario(text.replace(leave, wrong)), Refusal);
  });

  it("is refused if it claims what its run does not bear out", () => {
    const loop = '"check": { "kind": "termination", @"loopStart": 2 }, "model"';
    assertPlaced('"model"', loop, "an earlier state that equals the last");
    assertPlaced('"remove": [1]', '"remove": [@7]', "a peer of the state before", recorded);
    assertPlaced('"images": [', '@"images": [null, ', "4 items for 3 states", recorded);
    assertPlaced('"at": 2', '@"at": 3', "from 0 to 2", recorded);
    assertMatch(failure(recorded.replace(/"violation".*/, "")), /match.violation is missing/);
  });

  it("that is no scenario at all is told so", () => {
    const quint = '{ "#meta": { "format": "ITF" }, "vars": ["n"], "states": [{ "n": 1 }] }';
    assertMatch(failure(quint), /ITF trace, as Quint writes, but not a scenario/);
    for (const other of ["[1]", "{}", "null", '{ "name": "x", "version": "1.0.0" }']) {
      assertMatch(failure(other), /JSON, but not a scenario/);
    }
    assertMatch(failure('{ "model": "floodnet", "actions": [] }'), /version is missing/);
  });

  it("of a newer version says so, whatever else it holds", () => {
    assertPlaced('"version": 1', '"future": true, @"version": 2', "newer than this copy");
  });

  it("is refused past the limits, before the rest is read", () => {
    assertMatch(failure("[".repeat(1e6)), /^scenario:1:65: Lists and objects may nest 64 deep/);
    assertMatch(failure(new Uint8Array(64 * 2 ** 20 + 1)), /too large.*64 MiB/);
  });

  it("always gets a place, and never an error from the lib's insides", async () => {
    const junk = fc.constantFrom("null", "[]", "{}", "-1", "1e999", '"x"', '"\\u001b"', "[[]]", "");
    const property = fc.property(fc.constantFrom(text, recorded), fc.nat(), junk, (base, n, x) => {
      const values = [...base.matchAll(/"[^"]*"|\d+|\[[^[\]]*\]|\{[^{}]*\}(?=,\s+\{)/g)];
      const { index, 0: { length } } = values[n % values.length];
      try {
        parseScenario(base.slice(0, index) + x + base.slice(index + length));
      } catch (error) {
        const { message } = error as Error;
        assertMatch(message, /^scenario:\d+:\d+: /);
        assertFalse(
          /Cannot (read|convert)|not a function|not iterable|(?!\n)\p{Cc}/u.test(message),
        );
      }
    });
    await fc.assert(property, { seed: 4, numRuns: 1000 });
  });
});

describe("parseScenario", () => {
  it("names a wrong argument", () => {
    assertThrows(() => parseScenario({} as never), TypeError, "a string or a Uint8Array");
    assertThrows(() => parseScenario(text, { modl: 1 } as never), TypeError, '"model"?');
    assertThrows(() => parseScenario(text, { model: "floodnet" as never }), TypeError, "a model");
  });
});
