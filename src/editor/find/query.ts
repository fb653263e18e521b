/** What is searched for. Every command that searches declares it with these parameters. */
import type { Query } from '../../grep/pattern.ts';
import { flag, text } from '../parameters.ts';

/** A query, and what its matches are to become. */
export interface Search extends Query {
  readonly replace: string;
}

export const QUERY_PARAMETERS = {
  find: text({
    label: 'Find',
    role: 'pattern',
    required: true,
    help: 'The text or the pattern to look for.',
  }),
  grep: flag({ label: 'Grep', help: 'Take what to find as a regular expression.' }),
  caseSensitive: flag({ label: 'Case sensitive', help: 'Tell capitals from small letters.' }),
  entireWord: flag({ label: 'Entire word', help: 'Match only between word boundaries.' }),
};

export const SEARCH_PARAMETERS = {
  find: QUERY_PARAMETERS.find,
  replace: text({
    label: 'Replace',
    role: 'replacement',
    help: 'What each match becomes. With grep, & is the match and \\1 its first group.',
  }),
  grep: QUERY_PARAMETERS.grep,
  caseSensitive: QUERY_PARAMETERS.caseSensitive,
  entireWord: QUERY_PARAMETERS.entireWord,
};

export const NO_SEARCH: Search = {
  find: '',
  replace: '',
  grep: false,
  caseSensitive: false,
  entireWord: false,
};

/** Just the query, out of values that hold more. */
export function queryOf({ find, grep, caseSensitive, entireWord }: Query): Query {
  return { find, grep, caseSensitive, entireWord };
}

export function searchOf(search: Search): Search {
  return { ...queryOf(search), replace: search.replace };
}

export function isSameQuery(one: Query, other: Query): boolean {
  return (
    one.find === other.find &&
    one.grep === other.grep &&
    one.caseSensitive === other.caseSensitive &&
    one.entireWord === other.entireWord
  );
}

/** A search out of JSON, if that has something to find. What it leaves out is off. */
export function readSearch(stored: unknown): Search | undefined {
  const { find, replace, grep, caseSensitive, entireWord } = Object(stored) as Partial<Search>;
  if (typeof find !== 'string') return undefined;
  return {
    find,
    replace: typeof replace === 'string' ? replace : '',
    grep: grep === true,
    caseSensitive: caseSensitive === true,
    entireWord: entireWord === true,
  };
}
