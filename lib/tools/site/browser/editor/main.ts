/** The script editor.js: CodeMirror, and the uses that the page makes of its parser. */
import { closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap, isolateHistory } from "@codemirror/commands";
import { typescriptLanguage } from "@codemirror/lang-javascript";
import { bracketMatching, indentOnInput, syntaxHighlighting } from "@codemirror/language";
import { lintKeymap } from "@codemirror/lint";
import { EditorView, keymap, lineNumbers } from "@codemirror/view";
import type { Names } from "../chapter/needs.ts";
import { provide } from "../scripts.ts";
import { highlight, highlighter } from "./highlight.ts";
import { namesIn } from "./names.ts";
import { typeHelp } from "./type_help.ts";

/** A selection, as offsets into the text. The cursor is at its `head`. */
export interface TextRange {
  readonly anchor: number;
  readonly head: number;
}

/** An open editor. */
export interface Editor {
  /** Effect all of the text, as one step that can be undone. */
  replace(source: string): void;
  /** Takes the keyboard, with the cursor at a point of the window, or with a part selected. */
  focus(at?: { x: number; y: number } | TextRange): void;
}

/** What an editor asks of its cell. */
export interface Surroundings {
  /** The code of the cells above. */
  above(): string[];
  changed(source: string): void;
  run(): void;
}

function createView(doc: string, cell: Surroundings): EditorView {
  function run(): boolean {
    cell.run();
    return true; // The key has been handled.
  }
  return new EditorView({
    doc,
    extensions: [
      keymap.of([{ key: "Shift-Enter", run }, { key: "Mod-Enter", run }]),
      keymap.of([...closeBracketsKeymap, ...defaultKeymap, ...historyKeymap, ...lintKeymap]),
      [typescriptLanguage, syntaxHighlighting(highlighter), typeHelp(cell.above)],
      [history(), lineNumbers(), indentOnInput(), bracketMatching(), closeBrackets()],
      EditorView.editorAttributes.of({ class: "code" }),
      EditorView.contentAttributes.of({ "aria-label": "Code. Shift+Enter runs it." }),
      EditorView.updateListener.of(({ docChanged, state }) => {
        if (docChanged) cell.changed(state.doc.toString());
      }),
    ],
  });
}

/** Puts an editor in the place of `block`. */
function openEditor(block: HTMLElement, doc: string, cell: Surroundings): Editor {
  const view = createView(doc, cell);
  const corner = block.getBoundingClientRect();
  const scrolled = block.scrollLeft;
  const inset = parseFloat(getComputedStyle(block).paddingLeft);
  block.replaceWith(view.dom);
  view.scrollDOM.scrollLeft = scrolled;
  return {
    replace: (insert) =>
      view.dispatch({
        changes: { from: 0, to: view.state.doc.length, insert },
        annotations: isolateHistory.of("full"),
      }),
    focus(at) {
      view.focus();
      if (!at) return;
      if ("anchor" in at) {
        const anchor = Math.min(at.anchor, view.state.doc.length);
        const head = Math.min(at.head, view.state.doc.length);
        return view.dispatch({ selection: { anchor, head } });
      }
      // The line numbers have moved the text to the right.
      const shift = view.coordsAtPos(0)!.left + scrolled - corner.left - inset;
      const anchor = view.posAtCoords({ x: at.x + shift, y: at.y }, false);
      view.dispatch({ selection: { anchor } });
    },
  };
}

const known = new Map<string, Names>();

/** `namesIn`, which the page asks of every cell at every keystroke. */
function remembered(source: string): Names {
  if (known.size > 1000) known.clear();
  if (!known.has(source)) known.set(source, namesIn(source));
  return known.get(source)!;
}

const script = { openEditor, highlight, namesIn: remembered };
export type EditorScript = typeof script;
provide("editor", script);
