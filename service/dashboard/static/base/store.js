// The one way in which a view keeps its state: it draws from a store, and changes only the store.

/** A subclass holds a view's data as fields, and gives `read`. */
export class Store {
  #working = 0;
  #latest = 0;
  /** @type {(() => void)[]} */ #watchers = [];

  /** While it is, what is on the screen may be about to change. */
  get busy() {
    return this.#working > 0;
  }

  /** Calls `draw` now, and after every change. @param {() => void} draw */
  watch(draw) {
    this.#watchers.push(draw);
    draw();
  }

  /** The same, but only when what it `shows` is new. @param {() => unknown[]} shows @param {() => void} draw */
  when(shows, draw) {
    /** @type {unknown[] | undefined} */
    let before;
    this.watch(() => {
      const now = shows();
      if (!before || now.some((each, at) => each !== before?.[at])) draw();
      before = now;
    });
  }

  notify() {
    for (const draw of this.#watchers) draw();
  }

  /** Asks the service, and gives the fields' new values. @returns {Promise<object>} */
  async read() {
    return {};
  }

  /** Does some work, such as a request that changes something, and then reads all again.
   * Of overlapping reads, the last counts. @template T @param {() => Promise<T>} [work] @returns {Promise<T>} */
  async load(work) {
    this.#working++;
    this.notify();
    try {
      const result = await work?.();
      const mine = ++this.#latest;
      const fields = await this.read();
      if (mine === this.#latest) Object.assign(this, fields);
      return /** @type {T} */ (result);
    } finally {
      this.#working--;
      this.notify();
    }
  }
}
