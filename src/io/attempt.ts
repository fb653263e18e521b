/** `undefined` if `work` throws: for looking at files whose absence or refusal is no failure. */
export function attempt<Value>(work: () => Value): Value | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}
