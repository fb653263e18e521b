import { SEARCH_PARAMETERS, type Search } from '../../editor/find/query.ts';
import { findState } from '../../editor/find/state.ts';
import type { Parameters } from '../../editor/parameters.ts';
import type { Context } from '../command.ts';

function unasked<Of extends Parameters>(parameters: Of): Of {
  const entries = Object.entries(parameters).map(([name, parameter]) => [
    name,
    { ...parameter, hidden: true, required: false },
  ]);
  return Object.fromEntries(entries) as Of;
}

export const OPTIONAL_SEARCH = unasked(SEARCH_PARAMETERS);

/** The search that a script gave, which becomes the current one; or else the current one. */
export function searchFor({ editor }: Context, given: Search): Search {
  const state = findState(editor);
  state.use(given.find === '' ? {} : given);
  return state.search;
}
