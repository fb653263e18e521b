export type Unsubscribe = () => void;

/** One kind of event, with typed arguments. */
export class Emitter<Arguments extends unknown[] = []> {
  private listeners: readonly ((...values: Arguments) => void)[] = [];

  on(listener: (...values: Arguments) => void): Unsubscribe {
    this.listeners = [...this.listeners, listener];
    return () => {
      this.listeners = this.listeners.filter((other) => other !== listener);
    };
  }

  emit(...values: Arguments): void {
    for (const listener of this.listeners) listener(...values);
  }
}
