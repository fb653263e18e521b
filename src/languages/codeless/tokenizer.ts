/**
 * A module's patterns are written for a whole document, and colouring goes a line at a time. So a
 * line is matched with what follows it, and a string or comment that runs on is carried in the
 * state as its text so far, to be matched again with the next line.
 */
import type { Pattern } from '../../grep/pattern.ts';
import { TIMED_OUT, withTimeLimit } from '../../grep/time-limit.ts';
import { UserError } from '../../runtime/errors.ts';
import type { EmitToken, TokenKind, Tokenizer } from '../token.ts';
import type { ModuleSyntax } from './definition.ts';
import { literalPatterns, modulePattern, wordPattern } from './patterns.ts';

interface State {
  open?: { readonly rule: Rule; readonly text: string };
}

type Rule = readonly [TokenKind, Pattern];

const LOOK_AHEAD = 8192;
/** Past this, a run's middle lines are left out of the state. They seldom decide where it ends. */
const LONGEST_CARRIED = 2048;
const RUNAWAY_MILLISECONDS = 1000;

export function moduleTokenizer(syntax: ModuleSyntax): Tokenizer<State> {
  const literals: Rule[] = literalPatterns(syntax);
  const others = syntax.wordPatterns.map(([kind, source]): Rule => [
    kind,
    modulePattern(syntax, 'Keyword Pattern', source),
  ]);
  const number = syntax.number || '\\b(?:0[xX][0-9a-fA-F]+|\\d+(?:\\.\\d+)?)\\b';
  others.push(['number', modulePattern(syntax, 'Number Pattern', number)]);
  const word = wordPattern(syntax);
  const fold = (name: string): string => (syntax.isCaseSensitive ? name : name.toLowerCase());
  const kinds = new Map(
    syntax.words.flatMap(([kind, names]) => names.map((name) => [fold(name), kind] as const)),
  );

  /** Colours the keyword, number or the like at `at`, and returns its end. */
  function readWord(line: string, at: number, emit: EmitToken): number {
    const wordEnd = word.matchAt(line, at)?.end ?? at;
    let kind = kinds.get(fold(line.slice(at, wordEnd)));
    let end = kind ? wordEnd : at;
    for (const [other, pattern] of others) {
      const reached = pattern.matchAt(line, at)?.end ?? at;
      const splitsWord = reached < wordEnd && /\w\w/.test(line.slice(reached - 1, reached + 1));
      if (reached > end && !splitsWord) [kind, end] = [other, reached];
    }
    if (kind) emit(at, end, kind);
    return Math.max(kind ? end : wordEnd, at + (line.codePointAt(at)! > 0xffff ? 2 : 1));
  }

  /** Colours the rest of a run from earlier lines, and returns its end. */
  function resume(line: string, subject: string, state: State, emit: EmitToken): number {
    const { rule, text } = state.open!;
    const end = Math.max(0, (rule[1].matchAt(text + subject, 0)?.end ?? 0) - text.length);
    emit(0, Math.min(end, line.length), rule[0]);
    if (end <= line.length) state.open = undefined;
    else if (syntax.looksAhead && text.length < LONGEST_CARRIED) {
      state.open = { rule, text: `${text}${line}\n` };
    }
    return end;
  }

  function readLiteral(line: string, subject: string, at: number, state: State, emit: EmitToken) {
    for (const rule of literals) {
      const end = rule[1].matchAt(subject, at)?.end ?? at;
      if (end === at) continue;
      emit(at, Math.min(end, line.length), rule[0]);
      if (end > line.length) state.open = { rule, text: `${line.slice(at)}\n` };
      return end;
    }
    return undefined;
  }

  return {
    lookAhead: syntax.looksAhead ? LOOK_AHEAD : undefined,
    startState: () => ({ open: undefined }),
    copyState: (state) => ({ ...state }),
    tokenize(line, state, emit, following = '\n') {
      const subject = line + following;
      let at = state.open ? resume(line, subject, state, emit) : 0;
      while (at < line.length) {
        at = readLiteral(line, subject, at, state, emit) ?? readWord(line, at, emit);
      }
    },
    guard(work) {
      if (withTimeLimit(RUNAWAY_MILLISECONDS, work) === TIMED_OUT) {
        throw new UserError(`${syntax.path}: a pattern took too long, so colouring has stopped`);
      }
    },
  };
}
