import type { Span } from '../buffer/text.ts';
import type { CommentMarkers } from './language.ts';

/** What a theme colours. Everything else is plain text, and has no token. */
export const TOKEN_KINDS = [
  'keyword',
  'type',
  'string',
  'comment',
  'number',
  'constant',
  'definition',
  'predefined',
  'variable',
  'preprocessor',
  'tag',
  'attribute',
  'heading',
  'emphasis',
  'strong',
  'link',
  'inserted',
  'deleted',
  'warning',
  'error',
] as const;

export type TokenKind = (typeof TOKEN_KINDS)[number];

/** Never holds a line break. */
export interface Token extends Span {
  readonly kind: TokenKind;
}

/** Takes the tokens of a line, in order. `from` and `to` are indexes into the line's string. */
export type EmitToken = (from: number, to: number, kind: TokenKind) => void;

/** Colours a line at a time. `State` is whatever one line must tell the next. */
export interface Tokenizer<State = unknown> {
  startState(): State;
  copyState(state: State): State;
  /** Changes `state` to that of the next line. `following` is given only with `lookAhead`. */
  tokenize(line: string, state: State, emit: EmitToken, following?: string): void;
  /** How many bytes past a line's end can decide its tokens. */
  readonly lookAhead?: number;
  /** Runs a batch of `tokenize` calls, and throws a `UserError` if they run away. */
  guard?(work: () => void): void;
  /** The markers of the embedded language that `state` is in, if any. */
  embeddedComments?(state: State): CommentMarkers | undefined;
}
