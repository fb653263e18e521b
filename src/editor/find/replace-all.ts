import { type Change, Edit } from '../../buffer/edit.ts';
import type { Span } from '../../buffer/text.ts';
import type { Job } from '../../runtime/job.ts';
import type { View } from '../view.ts';
import { compileSearch } from './compile.ts';
import { matchesIn } from './matches.ts';
import type { Search } from './query.ts';

/** As many as can be applied between two keys. */
const CHANGES_PER_EDIT = 16 * 1024;

/**
 * Replaces the matches in the spans as one step to undo, and returns how many there were. They are
 * all found in the text as it was. They are folded into edits as they come, since millions of
 * changes would not fit in memory, but the document sees none until the last is ready.
 */
export async function replaceAllIn(
  view: View,
  search: Search,
  spans: readonly Span[],
  job: Job,
): Promise<number> {
  const { pattern, replacement } = compileSearch(search);
  const { text, document } = view;
  const { lineBreak } = document;
  const edits: Edit[] = [];
  let changes: Change[] = [];
  let growth = 0;
  let count = 0;
  const fold = (): void => {
    const edit = Edit.of(edits.at(-1)?.after ?? text, changes);
    edits.push(edit);
    growth = edit.after.length - text.length;
    count += changes.length;
    changes = [];
  };
  for await (const batch of matchesIn(text, pattern, spans, job)) {
    for (const found of batch) {
      const insert = replacement(found, lineBreak);
      changes.push({ from: found.from + growth, to: found.to + growth, insert });
    }
    if (changes.length >= CHANGES_PER_EDIT) fold();
  }
  fold();
  document.history.groupNow(() => edits.forEach((edit) => view.edit(edit)));
  return count;
}
