import { lineAt } from '../../buffer/lines.ts';
import type { Offset } from '../../buffer/text.ts';
import { type Clip, clipOf } from '../../editor/clipboards.ts';
import { text as textParameter } from '../../editor/parameters.ts';
import { clipFrom, paste } from '../../editor/pasting.ts';
import { Range } from '../../editor/selection.ts';
import type { View } from '../../editor/view.ts';
import { UserError } from '../../runtime/errors.ts';
import { nextGrapheme, previousGrapheme, skipBackward, skipForward } from '../../text/graphemes.ts';
import { isBlank, isLineBreak } from '../../text/motions.ts';
import type { Command, Context } from '../command.ts';
import { previewOf } from '../editing/clipboard.ts';
import { deleteBy } from '../editing/deleting.ts';
import { readCharacter } from './characters.ts';
import { BARE_ARGUMENT, commandsIn, follows } from './emacs-command.ts';
import { overExpressions } from './expressions.ts';
import { killRing } from './kill-ring.ts';
import { deactivateMark, hasActiveRegion, pushMark, requireMark } from './mark.ts';
import { exchangePointAndMark } from './marking.ts';
import { Point } from './point.ts';
import { insertRectangle } from './rectangles.ts';
import {
  type Stride,
  edgeError,
  overExactLetters,
  overLetters,
  overLines,
  overSentences,
  overWords,
} from './units.ts';

const command = commandsIn({ menu: 'emacs.kill' });

/** The commands whose kill the next one adds to. Deleting a letter is among them only at times. */
const killers = new WeakSet<Command>();

function save({ editor, previous }: Context, clip: Clip, isBackward: boolean): Promise<void> {
  const ring = killRing(editor);
  const continues = previous && killers.has(previous);
  return continues ? ring.extend(clip, isBackward ? 'before' : 'after') : ring.add(clip);
}

/** Kills from `start` to `end`. Text before `start` goes in front of the kill that it continues. */
async function kill(context: Context, start: Offset, end: Offset): Promise<void> {
  const { view } = context;
  const { from, to } = new Range(start, end);
  const saved = save(context, clipOf(view.text.slice(from, to)), end < start);
  deactivateMark(view);
  Point.edit(view, (point) => point.replace(from, to));
  await saved;
}

function killer(declared: Command): Command {
  killers.add(declared);
  return declared;
}

function killing(title: string, what: string, over: Stride, sign = 1): Command {
  return killer(
    command({
      title,
      summary: `Kill ${what}.`,
      run(context) {
        const { view, count = 1 } = context;
        return kill(context, view.cursor, over(view.text, view.cursor, sign * count));
      },
    }),
  );
}

/** With an argument, what is deleted goes to the kill ring. */
function deleting(title: string, sign: 1 | -1, takesRegion: boolean): Command {
  const declared: Command = command({
    title,
    summary: `Delete ${takesRegion ? 'the active region, or else ' : ''}the letter ${sign > 0 ? 'after' : 'before'} point.`,
    run(context) {
      const { view, count } = context;
      const isRegion = takesRegion && hasActiveRegion(view) && (count ?? 1) === 1;
      killers[count === undefined || isRegion ? 'delete' : 'add'](declared);
      if (isRegion) return deleteBy(view, (_text, offset) => offset);
      if (count !== undefined) {
        return kill(context, view.cursor, overLetters(view.text, view.cursor, sign * count));
      }
      if (view.selection.ranges.length === 1) overExactLetters(view.text, view.cursor, sign);
      deactivateMark(view);
      return deleteBy(view, sign > 0 ? nextGrapheme : previousGrapheme);
    },
  });
  return declared;
}

function killLine(context: Context): Promise<void> {
  const { view, count } = context;
  const { text, cursor } = view;
  if (count !== undefined) return kill(context, cursor, overLines(text, cursor, count));
  if (cursor === text.length) throw edgeError(1);
  const { to, next } = lineAt(text, cursor);
  return kill(context, cursor, skipForward(text, cursor, isBlank) === to ? next : to);
}

function killWholeLine(context: Context): Promise<void> {
  const { view, count = 1 } = context;
  const { text, cursor } = view;
  const { from, to } = lineAt(text, cursor);
  if (count > 0 ? from === text.length : count < 0 && to === 0) throw edgeError(count);
  if (count < 0) return kill(context, to, previousGrapheme(text, overLines(text, from, count + 1)));
  return kill(context, from, count > 0 ? overLines(text, from, count) : to);
}

async function takeRegion(context: Context, deletes: boolean): Promise<void> {
  const { view } = context;
  if (view.selection.ranges.length > 1) {
    const clip = clipFrom(view);
    if (deletes) view.editEach(({ from, to }) => ({ from, to }));
    view.isMarkActive = false;
    view.jumpTo(view.cursor);
    return save(context, clip, false);
  }
  const mark = requireMark(view);
  if (deletes) return kill(context, mark, view.cursor);
  const { from, to } = new Range(mark, view.cursor);
  deactivateMark(view);
  return save(context, clipOf(view.text.slice(from, to)), view.cursor < mark);
}

/** Inserts at point, and leaves the mark at the start. */
export function insertClip(view: View, clip: Clip): void {
  deactivateMark(view);
  if (clip.isColumn && view.selection.ranges.length === 1) {
    const rows = clip.parts.map((part) => part.string());
    return insertRectangle(view, rows);
  }
  pushMark(view);
  paste(view, clip);
}

async function yankPop(context: Context): Promise<void> {
  const { editor, view, count = 1 } = context;
  const ring = killRing(editor);
  if (!follows(context, 'yank', 'yank-pop')) {
    await ring.turn(0);
    const items = ring.clips.map((clip) => ({ value: clip, title: previewOf(clip) }));
    return insertClip(view, await editor.host.pick({ title: 'Kill Ring', items }));
  }
  const clip = await ring.turn(count);
  const mark = requireMark(view);
  const isPointFirst = view.cursor < mark;
  view.document.history.groupNow(() => {
    Point.edit(view, (point) => point.deleteTo(mark));
    paste(view, clip);
  });
  if (isPointFirst) exchangePointAndMark(view, false);
}

function zapTarget({ view: { text, cursor }, count = 1 }: Context, character: string): Offset {
  const isOther = (letter: string): boolean =>
    isLineBreak(character)
      ? !isLineBreak(letter)
      : letter.toLowerCase() !== character.toLowerCase();
  let at = cursor;
  for (let left = Math.abs(count); left > 0; left--) {
    const found = (count > 0 ? skipForward : skipBackward)(text, at, isOther);
    at = overLetters(text, found, Math.sign(count));
    if (at === found) throw new UserError(`Search failed: "${character}"`);
  }
  return at;
}

export const killingCommands: Command[] = [
  killer(
    command({
      title: 'Kill Region',
      summary: 'Kill from the mark to point.',
      run: (context) => takeRegion(context, true),
    }),
  ),
  command({
    title: 'Kill Ring Save',
    summary: 'Put the region on the kill ring, and leave it in the text.',
    run: (context) => takeRegion(context, false),
  }),
  command({
    title: 'Yank',
    summary: 'Insert the latest kill, and leave the mark at its start.',
    parameters: BARE_ARGUMENT,
    async run({ editor, view, count = 1 }, { bare }) {
      insertClip(view, await killRing(editor).turn(bare ? 0 : count - 1));
      if (bare) exchangePointAndMark(view, false);
    },
  }),
  command({
    title: 'Yank Pop',
    summary: 'Swap what was just yanked for the kill before it, or else choose a kill to yank.',
    run: yankPop,
  }),
  killer(
    command({
      title: 'Append Next Kill',
      summary: 'Make the next command, if it kills, add to the latest kill.',
      run: ({ editor }) => editor.notify('If the next command is a kill, it will append'),
    }),
  ),
  killer(
    command({
      title: 'Kill Line',
      summary: 'Kill the rest of the line, or its line break if only blanks are left.',
      run: killLine,
    }),
  ),
  killer(
    command({
      title: 'Kill Whole Line',
      summary: 'Kill this line with its line break.',
      run: killWholeLine,
    }),
  ),
  killing('Kill Word', 'to the end of a word', overWords),
  killing('Backward Kill Word', 'back to the start of a word', overWords, -1),
  killing('Kill Sentence', 'to the end of a sentence', overSentences),
  killing('Backward Kill Sentence', 'back to the start of a sentence', overSentences, -1),
  killing('Kill Sexp', 'the next balanced expression', overExpressions),
  killer(
    command({
      title: 'Zap to Char',
      summary: 'Kill up to and including the next occurrence of a character.',
      asks: true,
      parameters: { character: textParameter({ label: 'Character', hidden: true }) },
      async run(context, { character }) {
        const target = character || (await readCharacter(context.editor.host, 'Zap to char:'));
        return kill(context, context.view.cursor, zapTarget(context, target));
      },
    }),
  ),
  command({
    title: 'Kill Buffer',
    summary: 'Choose a document to close, this one unless another is named.',
    inFields: false,
    asks: true,
    async run({ editor, commands }) {
      const items = editor.recentDocuments.map((value) => ({ value, title: value.name }));
      const view = editor.show(await editor.host.pick({ title: 'Kill Buffer', items }));
      return commands.run('close', {}, { view });
    },
  }),
  deleting('Delete Char', 1, false),
  deleting('Delete Forward Char', 1, true),
  deleting('Delete Backward Char', -1, true),
];
