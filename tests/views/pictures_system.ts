import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { draw } from "../../lib/mod.ts";
import { displayed, elementsOf, framesOf, htmlElementsOf } from "../support/pictures.ts";
import { showcase } from "../support/showcase.ts";

const WORDS_ONLY = ["a verdict", "an exploration", "a table"];
const SVG_TAGS = new Set("svg g title style rect path line text tspan defs clipPath".split(" "));
const HTML_TAGS = new Set(
  "div figure figcaption img span b br strong table thead tbody tr th td".split(" "),
);
const HTML_ATTRIBUTES = new Set([
  "class",
  "style",
  "src",
  "width",
  "alt",
  "onload",
  "title",
  "data-height",
]);

describe("the picture of", () => {
  const [first, second] = [showcase("news"), showcase("news")];
  for (const name in first) {
    it(`${name} is the same on a rerun, and can be read without its image`, async () => {
      const bundle = await displayed(first[name]), elements = htmlElementsOf(bundle["text/html"]);
      assertEquals(await displayed(second[name]), bundle);
      assertStringIncludes(bundle["text/plain"], "news");
      if (WORDS_ONLY.includes(name)) return assertStringIncludes(elements[0].text, "news");

      const images = elements.filter(({ name }) => name === "img");
      assert(
        images.length > 0 && images.every(({ attributes }) => attributes.alt.includes("news")),
      );
      assert(elements.some(({ name, text }) => name === "figcaption" && text.length > 0));
      assertEquals(elementsOf(bundle["image/svg+xml"])[1].name, "title");
    });
  }
});

describe("markup in a topic, payload, name or caption stays text in", () => {
  const markup = `<u a="'>&lt;`;
  for (const [name, value] of Object.entries(showcase(markup))) {
    it(`${name}, whose HTML has nothing that an untrusted notebook would miss`, async () => {
      const { "text/html": html } = await displayed(value), elements = htmlElementsOf(html);
      for (const { name: tag, attributes } of elements) {
        assert(HTML_TAGS.has(tag), tag);
        assert(Object.keys(attributes).every((attribute) => HTML_ATTRIBUTES.has(attribute)), tag);
        assert(attributes.onload === undefined || name === "a stepper");
      }
      const shapes = [await draw(value).toSvg(), ...framesOf(html)].flatMap(elementsOf);
      for (const { name: tag } of shapes) assert(SVG_TAGS.has(tag), tag);
      assertStringIncludes(shapes[0].text, markup);
    });
  }
});

describe("an SVG file is well formed", () => {
  for (const text of ["__proto__", "constructor", "é🌊\u0000\uffff\ud83c"]) {
    it(`with ${JSON.stringify(text)} as every name`, async () => {
      for (const [name, value] of Object.entries(showcase(text))) {
        const svg = await draw(value).toSvg();
        assert(svg.isWellFormed(), name);
        assertEquals(elementsOf(svg)[0].name, "svg");
      }
    });
  }
});
