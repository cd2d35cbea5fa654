/** The class of every result. The views teach it to draw itself, according to its `kind`. */
export class Report {}

/** Makes `data` an immutable {@link Report}. */
export function report<const T extends { readonly kind: string }>(data: T): T {
  return Object.freeze(Object.assign(new Report(), data));
}
