import type { Offset, Span, Text } from '../buffer/text.ts';
import { type Job, breathe } from '../runtime/job.ts';
import type { Highlighter } from './highlighter.ts';

export interface BalanceOptions {
  /** With one, delimiters in strings and comments do not count. */
  readonly highlighter?: Highlighter;
  /** How many bytes to search each way. While typing, a window's worth is enough. */
  readonly reach?: number;
}

interface Delimiter extends Span {
  /** Which pair it belongs to. */
  readonly pair: number;
  readonly opens: boolean;
}

const OPENERS = '([{“‘';
const CLOSERS = ')]}”’';
/** Its closer is also the apostrophe, so one without a partner is no fault. */
const SINGLE_QUOTES = 4;
const CURLY_QUOTE_LEAD = 0xe2;
const REACH = 256 * 1024;
const BYTES_BETWEEN_PAUSES = 1024;

/** A search that pauses now and then, since telling code from strings far away takes time. */
type Search<Result> = Generator<void, Result | undefined>;

function delimiterAt(text: Text, from: Offset, options: BalanceOptions): Delimiter | undefined {
  const byte = text.byteAt(from);
  const to = from + (byte === CURLY_QUOTE_LEAD ? 3 : 1);
  const character = byte === CURLY_QUOTE_LEAD ? text.string(from, to) : String.fromCharCode(byte);
  const opens = OPENERS.includes(character);
  const pair = (opens ? OPENERS : CLOSERS).indexOf(character);
  if (pair < 0 || options.highlighter?.isInStringOrComment(from)) return undefined;
  const isApostrophe = character === '’' && /\w/.test(String.fromCharCode(text.byteAt(to)));
  return isApostrophe ? undefined : { from, to, pair, opens };
}

/** Going from `start`, the first delimiter that ends what began behind. None after a mismatch. */
function* unmatched(
  text: Text,
  start: Offset,
  step: 1 | -1,
  options: BalanceOptions,
  wanted?: number,
): Search<Delimiter> {
  const { reach = REACH } = options;
  const inner: number[] = [];
  for (let at = start; at >= 0 && at < text.length && Math.abs(at - start) < reach; at += step) {
    if (at % BYTES_BETWEEN_PAUSES === 0) yield;
    const found = delimiterAt(text, at, options);
    if (!found) continue;
    const { pair } = found;
    if (found.opens === step > 0) inner.push(pair);
    else if (pair === SINGLE_QUOTES) {
      if (inner.at(-1) === pair) inner.pop();
      else if (inner.length === 0 && (wanted ?? pair) === pair) return found;
    } else {
      while (inner.at(-1) === SINGLE_QUOTES) inner.pop();
      if (inner.length === 0) return (wanted ?? pair) === pair ? found : undefined;
      if (inner.pop() !== pair) return undefined;
    }
  }
  return undefined;
}

/** A pair of delimiters: the span with them, and the span between them. */
export interface Pair {
  readonly outer: Span;
  readonly inner: Span;
}

function pairOf(open: Span, close: Span): Pair {
  return { outer: { from: open.from, to: close.to }, inner: { from: open.to, to: close.from } };
}

function* partnered(text: Text, offset: Offset, options: BalanceOptions): Search<Pair> {
  const own = delimiterAt(text, offset, options);
  if (!own) return undefined;
  const partner = own.opens
    ? yield* unmatched(text, own.to, 1, options, own.pair)
    : yield* unmatched(text, own.from - 1, -1, options, own.pair);
  return partner && (own.opens ? pairOf(own, partner) : pairOf(partner, own));
}

/** The pair that the delimiter starting at `offset` belongs to, if it is one and has a partner. */
export function pairAt(text: Text, offset: Offset, options: BalanceOptions = {}): Pair | undefined {
  const search = partnered(text, offset, options);
  let step = search.next();
  while (!step.done) step = search.next();
  return step.value;
}

async function patiently<Result>(search: Search<Result>, job: Job): Promise<Result | undefined> {
  let step = search.next();
  for (; !step.done; step = search.next()) await breathe(job);
  return step.value;
}

/** The nearest pair whose `part` holds more than `span`, so that repeating Balance goes outwards. */
export async function enclosingPair(
  text: Text,
  span: Span,
  job: Job,
  options: BalanceOptions & { readonly part?: keyof Pair } = {},
): Promise<Pair | undefined> {
  const { part = 'inner', reach = REACH } = options;
  for (let from = span.from; from > span.from - reach;) {
    const open = await patiently(unmatched(text, from - 1, -1, options), job);
    if (!open) return undefined;
    const pair = await patiently(partnered(text, open.from, options), job);
    if (!pair && open.pair !== SINGLE_QUOTES) return undefined;
    const isSelected = pair?.[part].from === span.from && pair[part].to === span.to;
    if (pair && pair.inner.to >= span.to && !isSelected) return pair;
    from = open.from;
  }
  return undefined;
}
