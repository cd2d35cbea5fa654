/** Reads what a picture shows, with a strict XML parser. */
import { SaxesParser } from "saxes";

export type Bundle = Record<string, string>;

/** What a notebook gets when `value` is the last expression of a cell. */
export function displayed(value: object): Promise<Bundle> {
  return (value as Record<symbol, () => Promise<Bundle>>)[Symbol.for("Jupyter.display")]();
}

export interface Element {
  readonly name: string;
  readonly attributes: Record<string, string>;
  text: string;
}

/** Every element of `xml`, in order. Throws if it is not well formed. */
export function elementsOf(xml: string): Element[] {
  const parser = new SaxesParser(), all: Element[] = [], open: Element[] = [];
  parser.on("opentag", ({ name, attributes }) => {
    all.push({ name, attributes, text: "" });
    open.push(all.at(-1)!);
  });
  parser.on("text", (text) => open.forEach((element) => element.text += text));
  parser.on("closetag", () => void open.pop());
  parser.write(xml).close();
  return all;
}

/** The same for the lib's HTML, which is XML but for two void tags and one entity. */
export function htmlElementsOf(html: string): Element[] {
  const xml = html.replace(/<(img [^>]*|br)>/g, "<$1/>").replaceAll("&emsp;", " ");
  return elementsOf(`<div>${xml}</div>`);
}

/** The SVG of each `<img>` in `html`. */
export function framesOf(html: string): string[] {
  return [...html.matchAll(/src="data:image\/svg\+xml;base64,([^"]*)"/g)]
    .map(([, base64]) => new TextDecoder().decode(Uint8Array.fromBase64(base64)));
}
