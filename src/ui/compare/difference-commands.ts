/** The commands that work within a comparison. */
import type { Command, Context } from '../../commands/command.ts';
import type { PairSide } from '../../diff/pair.ts';
import type * as Moves from '../../editor/compare/moves.ts';
import type { SideBySide } from '../../editor/compare/side-by-side.ts';
import { flag, integer } from '../../editor/parameters.ts';
import { UserError } from '../../runtime/errors.ts';
import type { Job } from '../../runtime/job.ts';
import { screenCommand } from '../shell.ts';
import { compareState } from './state.ts';

const NOT_COMPARING = 'No comparison is shown (Search ▸ Compare ▸ Find Differences starts one)';

const whyNot = ({ editor }: Context): string | false =>
  !compareState(editor).shown?.session.isInFront && NOT_COMPARING;

const inComparison = { menu: 'search.differences', whyNot } as const;

/** Runs `work` once the differences are up to date with every edit. */
async function whenSettled(
  { editor }: Context,
  work: (session: SideBySide, moves: typeof Moves, job: Job) => Promise<void>,
): Promise<void> {
  const { session } = compareState(editor).shown!;
  const moves = await import('../../editor/compare/moves.ts');
  await editor.tasks.run('Comparing', async (job) => {
    await session.comparison.settle(job);
    session.activate(session.side);
    await work(session, moves, job);
  });
}

/** Counted from 1. Left at 0, it is the one at the cursor. */
const numbered = (label: string) => integer({ label, initial: 0, hidden: true });

function stepping(word: 'Next' | 'Previous', step: 1 | -1): Command[] {
  return [
    screenCommand({
      ...inComparison,
      title: `${word} Difference`,
      summary: `Go to the ${word.toLowerCase()} group of lines that differ.`,
      run: (context) =>
        whenSettled(context, (session, moves, job) =>
          moves.goToDifference(session, moves.neighbour(session, step), job),
        ),
    }),
    screenCommand({
      ...inComparison,
      title: `${word} Part of Difference`,
      summary: `Go to the ${word.toLowerCase()} words that differ.`,
      run: (context) =>
        whenSettled(context, (session, moves, job) => moves.stepByPart(session, step, job)),
    }),
  ];
}

function applying(name: 'Old' | 'New', target: PairSide): Command[] {
  return [
    screenCommand({
      ...inComparison,
      title: `Apply to ${name}`,
      summary: `Make this difference read in the ${target} text as it does in the other, and go to the next.`,
      parameters: {
        difference: numbered('Difference'),
        stay: flag({ label: 'Do not go on to the next', hidden: true }),
      },
      run: (context, { difference, stay }) =>
        whenSettled(context, async (session, moves, job) => {
          const index = difference > 0 ? difference - 1 : session.index;
          await moves.applySpans(session, [moves.differenceAt(session, index)], target, job);
          const hasNext = index < session.comparison.differences.length;
          if (hasNext && !stay) await moves.goToDifference(session, index, job);
        }),
    }),
    screenCommand({
      ...inComparison,
      title: `Apply Part to ${name}`,
      summary: `Apply only the differing words at the cursor to the ${target} text.`,
      parameters: { difference: numbered('Difference'), part: numbered('Part') },
      run: (context, values) =>
        whenSettled(context, async (session, moves, job) => {
          const index = values.difference > 0 ? values.difference - 1 : session.index;
          const difference = moves.differenceAt(session, index);
          const parts = await session.comparison.partsOf(difference, job);
          const part =
            parts[values.part > 0 ? values.part - 1 : moves.partAtCursor(session, parts)];
          if (!part) throw new UserError(`Difference ${index + 1} has no such part`);
          await moves.applySpans(session, [part], target, job);
        }),
    }),
    screenCommand({
      ...inComparison,
      title: `Apply All to ${name}`,
      summary: `Apply every difference to the ${target} text, as one step to undo.`,
      run: (context) =>
        whenSettled(context, async (session, moves, job) => {
          const { differences } = session.comparison;
          if (differences.length === 0) throw new UserError('There are no differences');
          await moves.applySpans(session, differences, target, job);
        }),
    }),
  ];
}

export const differenceCommands: Command[] = [
  ...stepping('Next', 1),
  ...stepping('Previous', -1),
  screenCommand({
    ...inComparison,
    title: 'Go to Difference',
    summary: 'Go to a difference by its number.',
    parameters: { difference: integer({ label: 'Difference', min: 1, initial: 1 }) },
    run: (context, { difference }) =>
      whenSettled(context, (session, moves, job) =>
        moves.goToDifference(session, difference - 1, job),
      ),
  }),
  screenCommand({
    ...inComparison,
    title: 'Differences List',
    summary: 'Move the keyboard to the list of differences, or back to the text.',
    run({ editor, shell }) {
      const { panel } = compareState(editor).shown!;
      shell.focusedPanel = shell.focusedPanel === panel ? undefined : panel;
    },
  }),
  ...applying('Old', 'old'),
  ...applying('New', 'new'),
  screenCommand({
    ...inComparison,
    title: 'Close Comparison',
    summary: 'Stop comparing. The documents stay open.',
    whyNot: ({ editor }) => !compareState(editor).shown && NOT_COMPARING,
    run: ({ editor }) => compareState(editor).shown!.session.close(),
  }),
];
