/** A failed obligation, as the user gets it. */
import { deepFreeze } from "../base/values.ts";
import type { Action } from "../engine/rules/rule.ts";
import { type CheckedModel, mapValues } from "./logic/checked.ts";
import type { FiniteState } from "./logic/finite.ts";
import { Presenter } from "./presenter.ts";
import type { Case, Mapping } from "./solve/goal.ts";
import type { Failure } from "./solve/reach.ts";

/** A least case in which an obligation is false. It was confirmed by running the model's functions. */
export interface Counterexample {
  /** The obligation's name. */
  readonly obligation: string;
  /** The model's name. */
  readonly model: string;
  /** The specification's name, if there are `images`. */
  readonly spec?: string;
  /** The elements of each sort. */
  readonly elements: Readonly<Record<string, readonly unknown[]>>;
  /** The values of the functions and constants, and any relation that a network has no place for. */
  readonly where: readonly string[];
  /** A network for pubsub. Otherwise each relation has a list of its facts, or is true or false. */
  readonly before: unknown;
  /** The step that fails. Undefined if `before` is a start state that fails. */
  readonly action?: Action;
  /** The state after `action`. */
  readonly after?: unknown;
  /** The images of the two states, if no step of the specification was shown to join them. */
  readonly images?: readonly [unknown, unknown];
  /** Whether it is the step from the option `matches` that fails, so that another may fit. */
  readonly told?: boolean;
  /** Whether a run with these elements reaches `before`. Undefined if the search was too large. */
  readonly reachable: boolean | undefined;
  /** A shortest run that does. */
  readonly path?: readonly Action[];
  /** If none does: a failure of the same obligation that a run reaches with one more element. */
  readonly larger?: Counterexample;
}

function imagesOf(
  presenter: Presenter,
  { world, before, after }: Case,
  { spec, told, imageOf }: Mapping,
): Pick<Counterexample, "images" | "spec" | "told"> {
  const image = (state: FiniteState): unknown =>
    presenter.state(imageOf(world, state), spec.relations);
  return { images: [image(before), image(after)], spec: spec.name, told };
}

export function counterexampleOf(model: CheckedModel, failure: Failure): Counterexample {
  const { rule, goal, found, reachable, path, larger } = failure;
  const { world, before, after, values } = found;
  const presenter = new Presenter(model, world);
  const elements = mapValues(
    world.elements,
    (all, sort) => all.map((element) => presenter.element(sort, element)),
  );
  // Each of these is left out where it does not apply.
  const step = rule &&
    { action: presenter.action({ rule, values }), after: presenter.state(after) };
  const images = goal.mapping && imagesOf(presenter, found, goal.mapping);
  const inLargerWorld = larger && { larger: counterexampleOf(model, larger) };
  const run = path && { path: path.map((move) => presenter.action(move)) };
  return deepFreeze({
    obligation: goal.name,
    model: model.name,
    elements,
    where: presenter.notShown(rule ? { before, after } : { before }),
    before: presenter.state(before),
    ...step,
    ...images,
    ...inLargerWorld,
    reachable,
    ...run,
  });
}
