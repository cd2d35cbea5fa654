/** A growing list of 32-bit integers: four bytes each, and no work for the garbage collector. */
export class IntList {
  /** The first `length` of these are the list. */
  items: Int32Array = new Int32Array(16);
  length = 0;

  push(value: number): void {
    if (this.length === this.items.length) {
      const larger = new Int32Array(2 * this.length);
      larger.set(this.items);
      this.items = larger;
    }
    this.items[this.length] = value;
    this.length++;
  }

  /** Makes the list at least this long, by adding `filler`. */
  padTo(length: number, filler: number): void {
    while (this.length < length) this.push(filler);
  }
}
