/** Type errors, completion and documentation. TypeScript is large, so it loads at the first edit. */
import { autocompletion, type CompletionContext } from "@codemirror/autocomplete";
import { linter } from "@codemirror/lint";
import { EditorView, hoverTooltip } from "@codemirror/view";
import { element } from "../dom.ts";
import { load } from "../scripts.ts";
import type { Question, TypesScript } from "../types/main.ts";
import type { Help, Service } from "../types/service.ts";
import { namesIn } from "./names.ts";

let worker: Promise<Worker> | undefined;

async function start(): Promise<Worker> {
  const { script, files } = await load<TypesScript>("types").catch((error) => {
    worker = undefined;
    throw error;
  });
  const started = new Worker(URL.createObjectURL(new Blob([script], { type: "text/javascript" })));
  started.postMessage(files);
  return started;
}

async function ask<Method extends keyof Service>(
  method: Method,
  ...args: Parameters<Service[Method]>
): Promise<ReturnType<Service[Method]>> {
  const { port1, port2 } = new MessageChannel();
  const question: Question = { method, args };
  (await (worker ??= start())).postMessage(question, [port2]);
  return new Promise((resolve) => port1.onmessage = ({ data }) => resolve(data));
}

function card({ signature, documentation }: Help): HTMLElement {
  const parts = [element("code", {}, signature), element("p", {}, documentation)];
  return element("div", { className: "help" }, ...parts);
}

/** The extensions for an editor whose cell comes after the code that `above` gives. */
export function typeHelp(above: () => string[]): ReturnType<typeof linter>[] {
  const cells = ({ state }: Pick<CompletionContext, "state">) =>
    [...above(), state.doc.toString()]
      .map((source) => ({ source, declared: namesIn(source, true).declared }));
  return [
    EditorView.updateListener.of(({ docChanged }) => docChanged && (worker ??= start())),
    linter((view) => worker ? ask("errors", cells(view)) : [], { delay: 500 }),
    autocompletion({
      icons: false,
      override: [async (context) => {
        if (!context.explicit && !context.matchBefore(/[\p{L}_$."]/u)) return null;
        const code = cells(context);
        const at = context.pos;
        const options = (await ask("completions", code, at)).map((option) => ({
          ...option,
          info: () =>
            ask("detail", code, at, option.label).then((help) => help ? card(help) : null),
        }));
        const { from, text } = context.matchBefore(/[\p{L}\p{N}_$]*$/u)!;
        // After a whole name the list closes, so that Enter starts a new line.
        const isPart = (typed: string): boolean =>
          /^[\p{L}\p{N}_$]*$/u.test(typed) && options.every(({ label }) => label !== typed);
        return context.explicit || isPart(text) ? { from, options, validFor: isPart } : null;
      }],
    }),
    hoverTooltip(async (view, pos) => {
      const help = worker && await ask("hover", cells(view), pos);
      return help ? { pos, above: true, create: () => ({ dom: card(help) }) } : null;
    }),
  ];
}
