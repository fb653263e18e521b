import { type Pair, SIDES, opposite, pairOf } from '../../diff/pair.ts';
import { Comparison } from '../../editor/compare/comparison.ts';
import { goToDifference } from '../../editor/compare/moves.ts';
import { SideBySide } from '../../editor/compare/side-by-side.ts';
import type { Document } from '../../editor/document.ts';
import { UserError } from '../../runtime/errors.ts';
import type { Shell } from '../shell.ts';
import { DifferencesPanel } from './differences-panel.ts';
import { differenceDecorator, differenceMarker, sideLabeller } from './highlights.ts';
import { compareState } from './state.ts';

export interface Showing {
  /** Documents that were made for the comparison, and go with it. */
  readonly scratch?: readonly Document[];
  /** What Cancel does in the text. By default it ends the comparison. */
  readonly leave?: () => void;
}

function enlist<Item>(list: Item[], item: Item, index = list.length): () => void {
  list.splice(index, 0, item);
  return () => void (list.includes(item) && list.splice(list.indexOf(item), 1));
}

/** Gives the old side the new one's Soft Wrap, and returns what passes later changes across. */
function wrappingTogether(documents: Pair<Document>): () => void {
  const wraps = (): Pair<boolean> => pairOf((side) => documents[side].option('softWrap'));
  if (wraps().old !== wraps().new) documents.old.options.softWrap = wraps().new;
  let before = wraps();
  return () => {
    const now = wraps();
    const changed = SIDES.find((side) => now[side] !== before[side]);
    if (changed && now.old !== now.new)
      documents[opposite(changed)].options.softWrap = now[changed];
    before = wraps();
  };
}

/** Shows two documents side by side, in place of any other comparison, at their first difference. */
export async function showDifferences(
  shell: Shell,
  documents: Pair<Document>,
  { scratch = [], leave }: Showing = {},
): Promise<Comparison> {
  const { editor } = shell;
  const state = compareState(editor);
  if (documents.old === documents.new) {
    throw new UserError(`${documents.old.name} cannot be compared with itself`);
  }
  const comparison = new Comparison(documents, state.options);
  try {
    await editor.tasks.run('Comparing', (job) => comparison.settle(job));
  } catch (error) {
    comparison.close();
    throw error;
  }
  const session = new SideBySide(editor, comparison, scratch, state.shown?.session);
  const panel = new DifferencesPanel(shell, session, leave ?? (() => session.close()));
  const closeIfBroken = (): void => void (session.isIntact || session.close());
  const removals = [
    enlist(shell.decorators, differenceDecorator(session)),
    enlist(shell.gutterMarkers, differenceMarker(shell, session)),
    enlist(shell.paneLabellers, sideLabeller(session)),
    // First, so that Cancel closes any other panel before it.
    enlist(shell.panels, panel, 0),
    shell.commands.finished.on(closeIfBroken),
    shell.commands.finished.on(wrappingTogether(documents)),
  ];
  state.shown = { session, panel };
  session.ended.on(() => {
    shell.closePanel(panel);
    for (const remove of removals) remove();
    state.shown = undefined;
  });
  // A frame gives the panes their sizes, which decide where the first difference is put.
  shell.redraw();
  shell.drawPendingFrame();
  if (comparison.differences.length > 0) {
    await editor.tasks.run('Comparing', (job) => goToDifference(session, 0, job));
  }
  shell.redraw();
  return comparison;
}

/** Says so if there is nothing to see, or if the files differ in a way that their texts do not show. */
export function remarkOn({ editor }: Shell, { differences, documents }: Comparison): void {
  const [old, fresh] = SIDES.map((side) => {
    const { form, lineEnding } = documents[side];
    return [lineEnding.toUpperCase(), form.encoding + (form.bom ? ' with a BOM' : '')];
  }) as [string[], string[]];
  const unlike = ['line endings', 'encodings'].flatMap((what, at) =>
    old[at] === fresh[at] ? [] : [`${what} differ: ${old[at]} and ${fresh[at]}`],
  );
  if (differences.length === 0) unlike.unshift('no differences in the text');
  const remark = unlike.join('; ');
  if (remark) editor.notify(remark[0]!.toUpperCase() + remark.slice(1));
}
