import type { Pattern, Query } from '../../grep/pattern.ts';
import { compile } from '../../grep/pattern.ts';
import { type Replacement, compileReplacement } from '../../grep/replacement.ts';
import { UserError } from '../../runtime/errors.ts';
import { type Search, isSameQuery, queryOf } from './query.ts';

let latest: Pattern | undefined;

/** Throws a `UserError` if the query is empty or bad. Asking again for the same one is free. */
export function patternFor(query: Query): Pattern {
  if (query.find === '') throw new UserError('There is nothing to search for');
  if (!latest || !isSameQuery(latest.query, query)) latest = compile(queryOf(query));
  return latest;
}

export function compileSearch(search: Search): { pattern: Pattern; replacement: Replacement } {
  const pattern = patternFor(search);
  return { pattern, replacement: compileReplacement(search.replace, pattern) };
}
