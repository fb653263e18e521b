/** A command that searches takes its values from a script, or else from the current search. */
import { QUERY_PARAMETERS, SEARCH_PARAMETERS, type Search } from '../../editor/find/query.ts';
import { findState } from '../../editor/find/state.ts';
import { type Parameters, type Values, flag } from '../../editor/parameters.ts';
import { type Command, type Context, type Declaration, command } from '../command.ts';

export interface Request extends Search {
  readonly wrap: boolean;
  readonly selectionOnly: boolean;
}

const find = { ...QUERY_PARAMETERS.find, required: false };

export const FINDING = { ...QUERY_PARAMETERS, find };
export const REPLACING = { ...SEARCH_PARAMETERS, find };
export const SCOPE = { selectionOnly: flag({ label: 'Selection only' }) };
export const STEPPING = { ...SCOPE, wrap: flag({ label: 'Wrap around' }) };

function currentRequest({ editor }: Context): Request {
  const { search, wrap, selectionOnly } = findState(editor);
  return { ...search, wrap, selectionOnly };
}

/** Given nothing to find, it is the current search, with whatever else was given laid over it. */
function requestFor(context: Context, given: Partial<Request>): Request {
  const current = currentRequest(context);
  if (given.find) return { ...current, selectionOnly: false, ...given };
  return { ...current, ...Object.fromEntries(Object.entries(given).filter(([, value]) => value)) };
}

export function searchCommand<Of extends Parameters>(
  declaration: Omit<Declaration<Of>, 'run'> & {
    readonly parameters: Of;
    run(context: Context, request: Request): unknown;
  },
): Command<Of> {
  const { parameters } = declaration;
  return command<Of>({
    actsAtOnce: true,
    suggest(context) {
      const current = currentRequest(context);
      // Values that cannot say "only the selection" would mean the whole document.
      if (current.selectionOnly && !('selectionOnly' in parameters)) return {};
      const entries = Object.entries(current).filter(([name]) => name in parameters);
      return Object.fromEntries(entries) as Partial<Values<Of>>;
    },
    ...declaration,
    run(context, values) {
      const request = requestFor(context, values);
      const state = findState(context.editor);
      // Only the current search goes into the history, which keeps a factory's steps out of it.
      if (request.find === state.search.find) state.use();
      return declaration.run(context, request);
    },
  });
}
