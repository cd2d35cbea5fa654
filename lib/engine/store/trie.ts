/** A map whose keys are sequences. Each node is the map for the sequences that lead through it. */
export class Trie<T> {
  /** What is kept for the sequence that leads to this node. */
  value: T | undefined = undefined;
  /** The first branch is kept apart, since most nodes never get a second. No label is `this`. */
  #firstLabel: unknown = this;
  #firstBranch: Trie<T> | undefined = undefined;
  #otherBranches: Map<unknown, Trie<T>> | undefined = undefined;

  /** The branch with this label, if there is one. */
  find(label: unknown): Trie<T> | undefined {
    return this.#firstLabel === label ? this.#firstBranch : this.#otherBranches?.get(label);
  }

  /** The branch with this label, which is grown if need be. */
  to(label: unknown): Trie<T> {
    return this.find(label) ?? this.#grow(label);
  }

  #grow(label: unknown): Trie<T> {
    const branch = new Trie<T>();
    if (this.#firstBranch) {
      this.#otherBranches ??= new Map();
      this.#otherBranches.set(label, branch);
    } else {
      this.#firstLabel = label;
      this.#firstBranch = branch;
    }
    return branch;
  }
}
