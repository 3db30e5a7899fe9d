/** An ordered set that lets its items be collected. Without `WeakRef` it has to keep them. */
export class WeakList<T extends object> {
  #refs: { deref(): T | undefined }[] = [];
  #members = new WeakSet<T>();
  #sweepAt = 16;

  add(item: T): void {
    if (this.#members.has(item)) return;
    this.#members.add(item);
    this.#refs.push(typeof WeakRef === "function" ? new WeakRef(item) : { deref: () => item });
    if (this.#refs.length > this.#sweepAt) {
      this.#sweep();
      this.#sweepAt = 2 * this.#refs.length + 16;
    }
  }

  items(): T[] {
    this.#sweep();
    // What `deref` has given stays alive until the end of the current job.
    return this.#refs.map((ref) => ref.deref()!);
  }

  #sweep(): void {
    this.#refs = this.#refs.filter((ref) => ref.deref());
  }
}
