/** The tests of one chapter. */
import { Needs } from "../site/browser/chapter/needs.ts";
import { namesIn } from "../site/browser/editor/names.ts";
import { execute, type KernelOutputs } from "../lab/execute.ts";
import { variations } from "../notebook/alternatives.ts";
import { byteSize, type Chapter, readChapter } from "../notebook/chapters.ts";
import { findExercises, withAnswers } from "../notebook/exercises.ts";
import { differences, firstError } from "../notebook/failures.ts";
import { unfolded } from "../notebook/folds.ts";
import { type Code, codeCells } from "../notebook/format.ts";
import { joined, normalize, type Output } from "../notebook/outputs.ts";
import { unlessGrade } from "./feedback.ts";
import { AWAIT_RULE, lintCells } from "./lint.ts";
import { orFailure, type TestResult } from "./results.ts";

const MAX_BYTES = 1_000_000;
const MIN_EXERCISES = 3;

/** Code for one fresh kernel, and the tests of what it outputs. */
interface KernelTest {
  cells: Code[];
  judge(run: KernelOutputs): TestResult[];
}

/** Runs every test of the chapter in this file. Each test's name starts with the file's. */
export async function checkChapter(name: string): Promise<TestResult[]> {
  const results = await orFailure("can be read and follows the conventions", async () => {
    const chapter = await readChapter(name);
    return [...await readingTests(chapter), ...await kernelTests(chapter)];
  });
  return results.map((result) => ({ ...result, name: `${name}: ${result.name}` }));
}

async function readingTests({ name, text, notebook }: Chapter): Promise<TestResult[]> {
  const results: TestResult[] = [];
  function expect(name: string, holds: boolean, problem: string): void {
    results.push({ name, problem: holds ? undefined : problem });
  }

  const title = `# ${name.slice(0, 2)} · `;
  const [first] = notebook.cells;
  const hasTitle = first?.cell_type === "markdown" && joined(first.source).startsWith(title);
  expect(
    "opens with its title",
    hasTitle,
    `The first cell must be Markdown that starts with "${title}".`,
  );

  const kernel = notebook.metadata.kernelspec?.name;
  expect(
    "asks for the Deno kernel",
    kernel === "deno",
    `metadata.kernelspec.name is ${kernel}, not deno.`,
  );

  const bytes = byteSize(text);
  expect("is under 1 MB", bytes < MAX_BYTES, `It has ${bytes} bytes.`);

  const code = withAnswers(notebook, ({ starter, solution }) => [starter, solution]);
  results.push({
    name: "awaits fc.assert and fc.sample",
    problem: await lintCells(code, AWAIT_RULE),
  });

  const open = unfolded(notebook);
  expect(
    "folds its imports, its charts' code and the answers to its predictions",
    open.length === 0,
    open.join("\n"),
  );

  const hasMark = variations(codeCells(notebook)).length > 0;
  expect(
    "marks a value worth changing",
    hasMark,
    'No line has the form "const name = VALUE; // try: ALT1 | ALT2".',
  );

  if (!name.startsWith("00")) {
    const exercises = findExercises(notebook).length;
    expect(
      `has at least ${MIN_EXERCISES} exercises`,
      exercises >= MIN_EXERCISES,
      `Code cells tagged "exercise": ${exercises}.`,
    );
  }
  return results;
}

/**
 * Answers and alternatives get kernels of their own. On a used one they could lean on a name that
 * only a later cell declares, and pass here while failing for a student.
 */
async function kernelTests(chapter: Chapter): Promise<TestResult[]> {
  const tests = [asSaved(chapter), ...answered(chapter), ...varied(chapter)];
  const runs = await execute(tests.map(({ cells }) => cells.map((cell) => cell.source)));
  const problem = firstError(codeCells(chapter.notebook), runs[0]);
  const runsAtAll = { name: "runs without an error", problem };
  if (problem) return [runsAtAll];
  return [runsAtAll, ...tests.flatMap((test, n) => test.judge(runs[n]))];
}

/** The chapter as it is, twice in a row. */
function asSaved({ name, notebook }: Chapter): KernelTest {
  const cells = codeCells(notebook);
  return {
    cells: [...cells, ...cells],
    judge(run) {
      const fresh = run.slice(0, cells.length);
      const second = run.slice(cells.length);
      const saved = cells.map(({ index }) => normalize(notebook.cells[index].outputs ?? []));
      const stale = differences(cells, { saved, fresh });
      const outputsOf = ({ index }: Code): Output[] =>
        fresh[cells.findIndex((cell) => cell.index === index)];
      const advice = `If the change is meant, run: deno task refresh ${name.slice(0, 2)}`;
      return [
        { name: "has the outputs of a fresh run saved", problem: stale && `${stale}\n${advice}` },
        {
          name: "gives the same outputs when run again",
          problem: firstError(cells, second) ?? differences(cells, { first: fresh, second }),
        },
        ...findExercises(notebook).map(({ starter }) => ({
          name: `the starter in ${starter.label} gets "Not started"`,
          problem: unlessGrade("Not started", outputsOf(starter)),
        })),
      ];
    },
  };
}

/** Of an edited chapter's `cells`, those that the edits can affect, and those that they need. */
function affected(cells: readonly Code[], isEdited: (cell: Code, i: number) => boolean): Code[] {
  const needs = new Needs(cells.map(({ source }) => source), namesIn);
  const wanted = new Set<number>();
  for (const position of cells.keys()) {
    const withNeeds = [...needs.of(position), position];
    if (!withNeeds.some((i) => isEdited(cells[i], i))) continue;
    for (const i of withNeeds) wanted.add(i);
  }
  return cells.filter((_, i) => wanted.has(i));
}

/** The chapter as a student works through it: at each exercise, wrong answers, then the right one. */
function answered({ notebook }: Chapter): KernelTest[] {
  const grades = new Map<Code, "Correct" | "Not yet">();
  const all = withAnswers(notebook, ({ solution, wrong }) => {
    for (const answer of wrong) grades.set(answer, "Not yet");
    grades.set(solution, "Correct");
    return [...wrong, solution];
  });
  const cells = affected(all, (cell) => grades.has(cell));
  const judge = (run: KernelOutputs): TestResult[] => [
    ...[...grades].map(([answer, grade]) => ({
      name: `${answer.label} gets "${grade}"`,
      problem: unlessGrade(grade, run[cells.indexOf(answer)]),
    })),
    { name: "runs with its exercises answered", problem: firstError(cells, run) },
  ];
  return grades.size === 0 ? [] : [{ cells, judge }];
}

/** The chapter with its marked values changed. */
function varied({ notebook }: Chapter): KernelTest[] {
  const saved = codeCells(notebook);
  return variations(saved).map(({ changes, cells: all }, k) => {
    const cells = affected(all, ({ source }, i) => source !== saved[i].source);
    const judge = (run: KernelOutputs): TestResult[] => {
      const error = firstError(cells, run);
      const problem = error && `With ${changes},\n${error}`;
      return [{ name: `runs with alternative ${k + 1} of its marked values`, problem }];
    };
    return { cells, judge };
  });
}
