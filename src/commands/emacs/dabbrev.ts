/** Completing a word from those before point, then those after, then other documents. */
import type { Offset, Text } from '../../buffer/text.ts';
import type { View } from '../../editor/view.ts';
import { compile, escapePattern } from '../../grep/pattern.ts';
import { type Found, findNext, findPrevious } from '../../grep/search.ts';
import { UserError } from '../../runtime/errors.ts';
import type { Job } from '../../runtime/job.ts';
import { skipBackward } from '../../text/graphemes.ts';
import type { Context } from '../command.ts';
import { follows } from './emacs-command.ts';
import { hasCapitals, inCaseOf } from './letter-case.ts';
import { Point } from './point.ts';
import { isSymbolPart } from './units.ts';

const SYMBOL_PART = '[-\\w$%+*/&|<>=]';

/** A stretch still to be searched, in one direction. */
interface Source {
  readonly text: Text;
  readonly isBackward?: boolean;
  at: Offset;
}

interface Expansion {
  readonly start: Offset;
  readonly typed: string;
  readonly sources: Source[];
  readonly offered: Set<string>;
}

const expansions = new WeakMap<View, Expansion>();

function begin({ editor, view }: Context): Expansion {
  const { text, cursor } = view;
  const wordEnd = skipBackward(text, cursor, (letter) => !isSymbolPart(letter));
  const start = skipBackward(text, wordEnd, isSymbolPart);
  if (start === wordEnd) throw new UserError('There is no word before point to complete');
  const others = editor.recentDocuments.filter((document) => document !== view.document);
  const sources = [
    { text, at: start, isBackward: true },
    { text, at: cursor },
    ...others.map((document) => ({ text: document.text, at: 0 })),
  ];
  return { start, typed: text.string(start, cursor), sources, offered: new Set() };
}

async function nextWord(expansion: Expansion, job: Job): Promise<string | undefined> {
  const { typed, sources, offered } = expansion;
  const find = `(?<!${SYMBOL_PART})${escapePattern(typed)}${SYMBOL_PART}+`;
  const pattern = compile({ find, grep: true, caseSensitive: false, entireWord: false });
  for (let source; (source = sources[0]);) {
    const search = source.isBackward ? findPrevious : findNext;
    const found: Found | undefined = await search(source.text, pattern, source.at, job);
    if (!found) {
      sources.shift();
      continue;
    }
    source.at = source.isBackward ? found.from : found.to;
    const word = source.text.string(found.from, found.to);
    if (offered.has(word.toLowerCase())) continue;
    offered.add(word.toLowerCase());
    return word;
  }
  return undefined;
}

const isInOneCase = (text: string): boolean => !hasCapitals(text) || text === text.toUpperCase();

/** A word is copied as it is if its case is distinctive. Any other follows what was typed. */
function fitted(typed: string, word: string): string {
  const isPlain =
    isInOneCase(word.slice(1)) && (!hasCapitals(typed) || (typed.length > 1 && isInOneCase(typed)));
  return !isPlain && word.startsWith(typed) ? word : inCaseOf(typed, word.toLowerCase());
}

export async function expandWord(context: Context): Promise<void> {
  const { editor, view } = context;
  const expansion = (follows(context, 'dabbrev-expand') && expansions.get(view)) || begin(context);
  const { start, typed, offered } = expansion;
  expansions.set(view, expansion);
  const word = await editor.tasks.run('Searching', (job) => nextWord(expansion, job));
  if (word ?? offered.size > 0) {
    Point.edit(view, (point) => point.replace(start, point.at, word ? fitted(typed, word) : typed));
  }
  if (!word) throw new UserError(`No ${offered.size ? 'further ' : ''}expansion of "${typed}"`);
}
