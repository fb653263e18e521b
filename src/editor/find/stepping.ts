/**
 * From one match to the next. Replacing them one at a time must agree with Replace All, so a pass
 * goes on through the text as it was before its first replacement, and never meets its own work.
 */
import type { Offset, Span, Text } from '../../buffer/text.ts';
import type { Pattern } from '../../grep/pattern.ts';
import type { Captures, Replacement } from '../../grep/replacement.ts';
import { findNext, findPrevious } from '../../grep/search.ts';
import type { Job } from '../../runtime/job.ts';
import { Selection } from '../selection.ts';
import type { View } from '../view.ts';
import { isSameQuery } from './query.ts';
import { claimSelection, isUsersSelection, spansToSearch } from './scope.ts';

/** What to look for, and where. */
export interface Hunt {
  readonly pattern: Pattern;
  readonly wrap: boolean;
  readonly selectionOnly: boolean;
}

/** A text that differs from the document's only before some point, after which it is shifted. */
export interface Pass {
  readonly source: Text;
  readonly shift: number;
}

/** A match. Its span is in the document as it is. */
export interface Hit extends Span, Captures {
  readonly pattern: Pattern;
  readonly pass: Pass;
  readonly hasWrapped: boolean;
}

/** Where a pass goes on from. The offset is in the document as it is. */
export interface Start {
  readonly pass: Pass;
  readonly offset: Offset;
  readonly skipEmpty: boolean;
}

interface Stop {
  readonly text: Text;
  readonly hit: Hit;
  readonly isReplaced: boolean;
  readonly next: Start;
}

/** Any move or edit makes another selection, so nothing here can go stale. */
const stops = new WeakMap<Selection, Stop>();

function stopAt(view: View, { query }: Pattern): Stop | undefined {
  const stop = stops.get(view.selection);
  return stop?.text === view.text && isSameQuery(stop.hit.pattern.query, query) ? stop : undefined;
}

function freshStart({ text }: View, offset: Offset): Start {
  return { pass: { source: text, shift: 0 }, offset, skipEmpty: false };
}

/** The start of the selection, or just past it if it is a replacement. */
export function startHere(view: View, pattern: Pattern): Start {
  const stop = stopAt(view, pattern);
  return stop?.isReplaced ? stop.next : freshStart(view, view.selection.main.from);
}

function startOfNext(view: View, { pattern, selectionOnly }: Hunt): Start {
  const { selection } = view;
  if (selectionOnly && isUsersSelection(view)) return freshStart(view, 0);
  // A match of an earlier query may well be where the refined one matches.
  const { from, to } = selection.main;
  return stopAt(view, pattern)?.next ?? freshStart(view, stops.has(selection) ? from : to);
}

async function firstFrom(
  { pass, offset, skipEmpty }: Start,
  spans: readonly Span[],
  pattern: Pattern,
  job: Job,
): Promise<Hit | undefined> {
  const { source, shift } = pass;
  for (const span of spans) {
    if (span.to < offset) continue;
    const within = { from: Math.max(span.from, offset) - shift, to: span.to - shift };
    const found = await findNext(source, pattern, offset - shift, job, { within, skipEmpty });
    if (!found) continue;
    const { from, to, groups } = found;
    return { from: from + shift, to: to + shift, groups, pattern, pass, hasWrapped: false };
  }
  return undefined;
}

export async function nextHit(view: View, hunt: Hunt, job: Job): Promise<Hit | undefined> {
  const spans = spansToSearch(view, hunt.selectionOnly);
  const [start, top] = [startOfNext(view, hunt), freshStart(view, 0)];
  const hit = await firstFrom(start, spans, hunt.pattern, job);
  if (hit || !hunt.wrap || (start.offset === 0 && !start.skipEmpty)) return hit;
  const wrapped = await firstFrom(top, spans, hunt.pattern, job);
  return wrapped && { ...wrapped, hasWrapped: true };
}

export async function previousHit(view: View, hunt: Hunt, job: Job): Promise<Hit | undefined> {
  const { pattern, selectionOnly, wrap } = hunt;
  const { text } = view;
  const spans = spansToSearch(view, selectionOnly).toReversed();
  const lastBefore = async (offset: Offset, hasWrapped: boolean): Promise<Hit | undefined> => {
    for (const within of spans) {
      const found = await findPrevious(text, pattern, offset, job, { within });
      if (!found) continue;
      const { from, to, groups } = found;
      return { from, to, groups, pattern, pass: { source: text, shift: 0 }, hasWrapped };
    }
    return undefined;
  };
  if (selectionOnly && isUsersSelection(view)) return lastBefore(Infinity, false);
  const hit = await lastBefore(view.selection.main.from, false);
  return hit || !wrap ? hit : lastBefore(Infinity, true);
}

/** The match that is exactly what is selected, if there is one. */
export async function selectedHit(view: View, hunt: Hunt, job: Job): Promise<Hit | undefined> {
  const stop = stopAt(view, hunt.pattern);
  if (stop) return stop.isReplaced ? undefined : stop.hit;
  const { main } = view.selection;
  const hit = await firstFrom(freshStart(view, main.from), [main], hunt.pattern, job);
  return hit?.from === main.from && hit.to === main.to ? hit : undefined;
}

export function selectHit(view: View, hit: Hit): void {
  view.jumpTo(hit.from, hit.to);
  stopAfter(view, hit, hit.pass, false);
}

/** Leaves the replacement selected. */
export function replaceHit(view: View, hit: Hit, replacement: Replacement): void {
  const { from, to, pass } = hit;
  const insert = replacement(hit, view.document.lineBreak);
  const { length } = view.text;
  view.edit([{ from, to, insert }], {
    selection: ({ after }) => Selection.single(from, to + after.length - length),
  });
  stopAfter(view, hit, { ...pass, shift: pass.shift + view.text.length - length }, true);
}

function stopAfter(view: View, hit: Hit, pass: Pass, isReplaced: boolean): void {
  const offset = hit.to + pass.shift - hit.pass.shift;
  const next = { pass, offset, skipEmpty: hit.from === hit.to };
  stops.set(view.selection, { text: view.text, hit, isReplaced, next });
  claimSelection(view);
}
