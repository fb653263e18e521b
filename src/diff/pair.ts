/** One of something for each side of a comparison. */
export interface Pair<Value> {
  readonly old: Value;
  readonly new: Value;
}
