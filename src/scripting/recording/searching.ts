import type { Text } from '../../buffer/text.ts';
import { patternFor } from '../../editor/find/compile.ts';
import type { Range } from '../../editor/selection.ts';
import type { Query } from '../../grep/pattern.ts';
import { visibleMatches } from '../../grep/search.ts';
import { UserError } from '../../runtime/errors.ts';
import { type StatementStep, literal } from './steps.ts';

const MILLISECONDS = 200;

function matchesBetween(text: Text, query: Query, from: number, to: number) {
  const within = { from, to };
  try {
    return visibleMatches(text, patternFor(query), within, { within, milliseconds: MILLISECONDS });
  } catch (error) {
    // The Find bar's pattern may be empty, or half typed.
    if (error instanceof UserError) return [];
    throw error;
  }
}

/**
 * An incremental search runs no command. If it explains a move from `origin` to `range`, this is
 * the statement that searches again, which unlike a line and a column suits another text.
 */
export function searchingStep(
  text: Text,
  query: Query,
  origin: number,
  range: Range,
): StatementStep | undefined {
  const isForward = range.head > origin;
  const matches = isForward
    ? matchesBetween(text, query, origin, range.to)
    : matchesBetween(text, query, range.from, origin);
  const match = matches.at(isForward ? -1 : 0);
  if (!match) return undefined;

  const here = 'tw.document.selection.from';
  const flags = (['grep', 'caseSensitive', 'entireWord'] as const).filter((name) => query[name]);
  const options = [
    ...flags.map((name) => `${name}: true`),
    `${isForward ? 'from' : 'to'}: ${here}`,
  ];
  const args = `${literal(query.find)}, { ${options.join(', ')} }`;
  const index = isForward ? matches.length - 1 : -matches.length;
  const found =
    index === 0 ? `tw.document.find(${args})` : `tw.document.findAll(${args}).at(${index})`;

  const select = (what: string): StatementStep => ({ statement: `tw.document.select(${what});` });
  if (range.anchor === match.from && range.head === match.to) return select(found);
  const end = isForward ? 'to' : 'from';
  if (range.head !== match[end]) return undefined;
  if (range.isEmpty) return select(`${found}.${end}`);
  return range.anchor === origin ? select(`{ from: ${here}, to: ${found}.${end} }`) : undefined;
}
