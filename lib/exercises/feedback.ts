/**
 * What a check says back to a student, and how it copes with an answer that is missing or throws.
 * The text starts with Not started, Correct, Not yet or Problem.
 */
import { expectFunction } from "../base/expect.ts";
import { show } from "../base/text.ts";
import { MUTATION } from "../engine/rules/errors.ts";
import { notice, Picture } from "../views/canvas/picture.ts";

/** Stands where an answer belongs. A check that meets it says so and judges nothing. */
export const TODO = Symbol("TODO") as never;

/** Thrown to end a check early with this feedback. */
class EarlyFeedback extends Error {
  constructor(readonly picture: Picture) {
    super(picture.text);
  }
}

export function correct(why: string, ...pictures: Picture[]): Picture {
  return Picture.stack([notice("good", "Correct.", why), ...pictures]);
}

export function notYet(why: string, ...pictures: Picture[]): Picture {
  return Picture.stack([notice("bad", "Not yet.", why), ...pictures]);
}

function problem(why: string, ...pictures: Picture[]): Picture {
  return Picture.stack([notice("open", "Problem with your answer.", why), ...pictures]);
}

function notStarted(): Picture {
  return notice("plain", "Not started.", "Replace TODO with your answer and run the cell again.");
}

/** An error as the student is told of it. */
function errorText(error: unknown): string {
  const text = error instanceof Error ? error.message : show(error);
  const changedAState = error instanceof TypeError && MUTATION.test(text);
  return changedAState ? `${text}. States are immutable: return a changed copy.` : text;
}

function feedbackFor(error: unknown): Picture {
  for (let cause = error; cause instanceof Error; cause = cause.cause) {
    if (cause instanceof EarlyFeedback) return cause.picture;
  }
  const text = errorText(error);
  return text.includes(show(TODO)) ? notStarted() : problem(text);
}

function holdsTodo(value: unknown): boolean {
  return value === TODO || (Array.isArray(value) && value.includes(TODO));
}

/** Makes a check that never throws, so that Run All always reaches the end of a chapter. */
export function exercise<A extends unknown[], R extends Picture | Promise<Picture>>(
  judge: (...answer: A) => R,
): (...answer: A) => R | Picture {
  return (...answer) => {
    if (answer.some(holdsTodo)) return notStarted();
    try {
      const feedback = judge(...answer);
      return feedback instanceof Promise ? feedback.catch(feedbackFor) as R : feedback;
    } catch (error) {
      return feedbackFor(error);
    }
  };
}

/** The check of an exercise that is no longer in its chapter, for a student's copy that still has it. */
export function retired(..._answer: unknown[]): Picture {
  return notice(
    "plain",
    "This exercise was replaced.",
    "The newest version of this chapter has another in its place. deno task update gets it, and keeps your copy.",
  );
}

/**
 * Calls a student's function and checks the shape of its result with `read`. If either throws, the
 * check ends with the error and a picture of the input.
 */
export function attempt<A extends unknown[], T>(
  f: (...input: A) => unknown,
  input: A,
  read: (what: string, result: unknown) => T,
  picture: () => Picture,
): T {
  expectFunction("Your answer", f);
  let result;
  try {
    result = f(...input);
  } catch (error) {
    const why = `Your function threw on the case below: ${errorText(error)}`;
    throw new EarlyFeedback(problem(why, picture()));
  }
  if (holdsTodo(result)) throw new EarlyFeedback(notStarted());
  try {
    return read("What your function returns", result);
  } catch (error) {
    const advice = result === undefined ? " It returned undefined on the case below." : "";
    throw new EarlyFeedback(problem(errorText(error) + advice, picture()));
  }
}
