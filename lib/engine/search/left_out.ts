/**
 * The two ways in which a model keeps allowed actions out of a search: a field of the kind
 * `"all topics"`, and a rule's `worthTrying`. A result names them, and an option undoes them.
 */
import type { Model } from "../rules/model.ts";
import { isSkip } from "../rules/rule.ts";

/** A rule of which a search did not try every action. */
export interface LeftOut {
  /** The name of the rule. */
  readonly type: string;
  /** The field that was only ever the set of all topics. Without one, `worthTrying` was the cause. */
  readonly field?: string;
}

/**
 * What a search of the rules `types` left out. `passedOver` are those whose `worthTrying` turned an
 * action down. `skip` changes nothing, so no state is missed without it.
 */
export function leftOutOf<S>(
  model: Model<S>,
  types: readonly string[],
  passedOver: ReadonlySet<string>,
): LeftOut[] {
  const leftOut: LeftOut[] = [];
  for (const type of types) {
    for (const [field, kind] of Object.entries(model.rules[type].fields ?? {})) {
      if (kind === "all topics") leftOut.push({ type, field });
    }
    if (passedOver.has(type)) leftOut.push({ type });
  }
  return leftOut;
}

/** `model`, in a form of which a search leaves no action out. */
export function withEveryAction<S>(model: Model<S>): Model<S> {
  const rules = Object.entries(model.rules).filter(([, rule]) => !isSkip(rule));
  // A rule whose fields are replaced loses its `worthTrying`.
  const changes = rules.map(([type, { fields = {} }]) => {
    const kinds = Object.entries(fields)
      .map(([name, kind]) => [name, kind === "all topics" ? "topics" : kind]);
    return [type, { fields: Object.fromEntries(kinds) }];
  });
  return model.with(model.name, Object.fromEntries(changes));
}
