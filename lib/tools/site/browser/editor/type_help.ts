/** Type errors, completion and documentation. TypeScript is large, so it loads at the first edit. */
import {
  autocompletion,
  type Completion,
  type CompletionContext,
  type CompletionResult,
} from "@codemirror/autocomplete";
import { linter } from "@codemirror/lint";
import { EditorView, hoverTooltip, type Tooltip } from "@codemirror/view";
import { element } from "../dom.ts";
import { load } from "../scripts.ts";
import type { Question, TypesScript } from "../types/main.ts";
import type { CellCode, Help, Service } from "../types/service.ts";
import { namesIn } from "./names.ts";

/** The list opens by itself in a name, after a dot, and at the start of a string. */
const OPENS_THE_LIST = /[\p{L}_$."']/u;
const END_OF_A_NAME = /[\p{L}\p{N}_$]*$/u;
const ONLY_A_NAME = /^[\p{L}\p{N}_$]*$/u;

/** Undefined until the first edit, and again if it could not be loaded. */
let worker: Promise<Worker> | undefined;

async function startWorker(): Promise<Worker> {
  const { script, files } = await load<TypesScript>("types").catch((error) => {
    worker = undefined;
    throw error;
  });
  const blob = new Blob([script], { type: "text/javascript" });
  const started = new Worker(URL.createObjectURL(blob));
  started.postMessage(files);
  return started;
}

function ensureWorker(): Promise<Worker> {
  worker ??= startWorker();
  return worker;
}

/** Calls a method of the service in the worker. */
async function ask<Method extends keyof Service>(
  method: Method,
  ...args: Parameters<Service[Method]>
): Promise<ReturnType<Service[Method]>> {
  const { port1, port2 } = new MessageChannel();
  const question: Question = { method, args };
  const started = await ensureWorker();
  started.postMessage(question, [port2]);
  return new Promise((resolve) => {
    port1.onmessage = ({ data }) => resolve(data);
  });
}

function card({ signature, documentation }: Help): HTMLElement {
  const parts = [element("code", {}, signature), element("p", {}, documentation)];
  return element("div", { className: "help" }, ...parts);
}

async function complete(
  context: CompletionContext,
  cells: CellCode[],
): Promise<CompletionResult | null> {
  const suggestions = await ask("completions", cells, context.pos);
  const options = suggestions.map((suggestion): Completion => ({
    ...suggestion,
    async info() {
      const help = await ask("detail", cells, context.pos, suggestion.label);
      return help ? card(help) : null;
    },
  }));
  // After a whole name the list closes, so that Enter starts a new line.
  const isUnfinished = (typed: string): boolean =>
    ONLY_A_NAME.test(typed) && options.every(({ label }) => label !== typed);
  const { from, text } = context.matchBefore(END_OF_A_NAME)!;
  if (!context.explicit && !isUnfinished(text)) return null;
  return { from, options, validFor: isUnfinished };
}

async function tooltipAt(pos: number, cells: CellCode[]): Promise<Tooltip | null> {
  const help = await ask("hover", cells, pos);
  if (!help) return null;
  return { pos, above: true, create: () => ({ dom: card(help) }) };
}

/** The extensions for an editor whose cell comes after the code that `above` gives. */
export function typeHelp(above: () => string[]): ReturnType<typeof linter>[] {
  function cellsUpTo({ state }: EditorView | CompletionContext): CellCode[] {
    const sources = [...above(), state.doc.toString()];
    return sources.map((source) => ({ source, declared: namesIn(source, true).declared }));
  }
  function completeIfWanted(context: CompletionContext): Promise<CompletionResult | null> | null {
    const isWanted = context.explicit || context.matchBefore(OPENS_THE_LIST);
    return isWanted ? complete(context, cellsUpTo(context)) : null;
  }
  return [
    EditorView.updateListener.of(({ docChanged }) => {
      if (docChanged) ensureWorker();
    }),
    linter((view) => worker ? ask("errors", cellsUpTo(view)) : [], { delay: 500 }),
    autocompletion({ icons: false, override: [completeIfWanted] }),
    hoverTooltip((view, pos) => worker ? tooltipAt(pos, cellsUpTo(view)) : null),
  ];
}
