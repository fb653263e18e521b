/** Items that are pushed on one side, and iterated over on the other as they come. */
export class Channel<Item> {
  private items: Item[] = [];
  private ending: { failure: unknown } | undefined;
  private wake: (() => void) | undefined;

  push(item: Item): void {
    this.items.push(item);
    this.wake?.();
  }

  /** A failure is thrown at the reader after the items that came before it. */
  end(failure?: unknown): void {
    this.ending ??= { failure };
    this.wake?.();
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<Item> {
    while (this.items.length > 0 || !this.ending) {
      if (this.items.length > 0) yield* this.items.splice(0);
      else await new Promise<void>((resolve) => (this.wake = resolve));
    }
    if (this.ending.failure) throw this.ending.failure;
  }
}
