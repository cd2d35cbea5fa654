/**
 * Exercises. One is a code cell tagged `exercise`, then a Markdown cell with a folded hint and a
 * folded solution. The last `ts` block there replaces the whole code cell. The code cell's metadata
 * lists, under `course.wrong`, edits that turn the solution into a plausible wrong answer.
 */
import { TaskError } from "../task.ts";
import { type Code, codeCells, type Notebook } from "./format.ts";
import { joined } from "./outputs.ts";

/** The versions of one exercise's cell. */
export interface Exercise {
  starter: Code;
  solution: Code;
  wrong: Code[];
}

/** The notebook's exercises, in order. Throws if one breaks the conventions. */
export function findExercises(notebook: Notebook): Exercise[] {
  return codeCells(notebook)
    .filter(({ index }) => notebook.cells[index].metadata.tags?.includes("exercise"))
    .map((starter) => {
      const solution = solutionOf(starter, notebook);
      const edits = notebook.cells[starter.index].metadata.course?.wrong;
      if (!Array.isArray(edits) || edits.length === 0) {
        throw new TaskError(`${starter.label}: its metadata needs a list course.wrong of edits.`);
      }
      const wrong = edits.map((edit, n) => {
        const label = `wrong answer ${n + 1} to ${starter.label}`;
        return { ...solution, label, source: edited(solution.source, edit, label) };
      });
      return { starter, solution, wrong };
    });
}

/** The notebook's code, with each exercise's cell replaced by the versions that `choose` picks. */
export function withAnswers(notebook: Notebook, choose: (exercise: Exercise) => Code[]): Code[] {
  const exercises = findExercises(notebook);
  return codeCells(notebook).flatMap((cell) => {
    const exercise = exercises.find(({ starter }) => starter.index === cell.index);
    return exercise ? choose(exercise) : [cell];
  });
}

function solutionOf({ index, label }: Code, notebook: Notebook): Code {
  const next = notebook.cells[index + 1];
  const text = next?.cell_type === "markdown" ? joined(next.source) : "";
  const folds = [...text.matchAll(/<details>[^]*?<\/details>/g)];
  if (folds.length < 2) {
    throw new TaskError(
      `${label}: the next cell must be Markdown, with a hint and a solution, each in <details>.`,
    );
  }
  const block = [...text.matchAll(/^(`{3,})ts\n([^]*?)\n\1$/gm)].at(-1);
  if (!block || !folds.at(-1)![0].includes(block[0])) {
    throw new TaskError(
      `${label}: the last ts block of the next cell must be in its last <details>.`,
    );
  }
  return { index, label: `the solution to ${label}`, source: block[2] };
}

function edited(
  solution: string,
  edit: { replace?: unknown; with?: unknown },
  label: string,
): string {
  const { replace, with: replacement } = edit ?? {};
  if (typeof replace !== "string" || typeof replacement !== "string" || replace === "") {
    throw new TaskError(`${label} needs the strings "replace" and "with": ${JSON.stringify(edit)}`);
  }
  if (!solution.includes(replace)) {
    throw new TaskError(`${label}: ${JSON.stringify(replace)} does not occur in the solution.`);
  }
  return solution.replace(replace, () => replacement);
}
