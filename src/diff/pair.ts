/** One of something for each side of a comparison. */
export interface Pair<Value> {
  readonly old: Value;
  readonly new: Value;
}

export type PairSide = keyof Pair<unknown>;

export const SIDES = ['old', 'new'] as const;

export function opposite(side: PairSide): PairSide {
  return side === 'old' ? 'new' : 'old';
}

export function pairOf<Value>(make: (side: PairSide) => Value): Pair<Value> {
  return { old: make('old'), new: make('new') };
}

/** The sides are awaited in turn, so that two servers do not ask for their passwords at once. */
export async function awaitPair<Value>(
  make: (side: PairSide) => Promise<Value>,
): Promise<Pair<Value>> {
  return { old: await make('old'), new: await make('new') };
}
