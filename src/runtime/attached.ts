/**
 * State that a feature keeps for an editor, a document or a view, made on first use. The owner
 * need not know the feature, and the state goes when the owner does.
 */
export function attached<Owner extends object, State>(
  make: (owner: Owner) => State,
): (owner: Owner) => State {
  const states = new WeakMap<Owner, State>();
  return (owner) => {
    if (!states.has(owner)) states.set(owner, make(owner));
    return states.get(owner) as State;
  };
}
