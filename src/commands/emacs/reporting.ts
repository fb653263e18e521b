import { lineBreaksIn } from '../../buffer/counts.ts';
import { countUpTo } from '../../editor/go-to.ts';
import { counted, grouped } from '../../runtime/wording.ts';
import { graphemeAt, graphemeBefore } from '../../text/graphemes.ts';
import { isLineBreak } from '../../text/motions.ts';
import { printable } from '../../text/width.ts';
import type { Command } from '../command.ts';
import { cornerAt } from '../editing/motion-command.ts';
import { commandsIn } from './emacs-command.ts';
import { regionOf } from './mark.ts';

const command = commandsIn({ menu: 'emacs.mark', inFields: false });

function describeLetter(letter: string): string {
  const code = letter.codePointAt(0)!;
  return `Char: ${printable(letter)} (${code}, #o${code.toString(8)}, #x${code.toString(16)})`;
}

export const reportingCommands: Command[] = [
  command({
    title: 'What Cursor Position',
    summary: 'Show the character at point, its code, and where it is.',
    run({ editor, view }) {
      const { text, cursor } = view;
      const letter = graphemeAt(text, cursor);
      const share = letter ? `${Math.round((100 * cursor) / text.length)}%` : 'end';
      const place = `byte ${grouped(cursor + 1)} of ${grouped(text.length)} (${share})`;
      const { column } = cornerAt(view, cursor);
      editor.notify(`${letter && `${describeLetter(letter)}  `}${place}  column ${column}`);
    },
  }),
  command({
    title: 'Count Words Region',
    summary: 'Count the lines, words and characters of the region, or with an argument of all.',
    async run({ editor, view, count }) {
      const { from, to } = count === undefined ? regionOf(view) : { from: 0, to: view.text.length };
      const text = view.text.slice(from, to);
      await editor.tasks.run('Counting', (job) => countUpTo(text, Infinity, job));
      const counts = text.counts();
      const endsInLine = from < to && !isLineBreak(graphemeBefore(text, text.length));
      const lines = counted(lineBreaksIn(counts) + Number(endsInLine), 'line');
      const rest = `${counted(counts.words, 'word')} and ${counted(counts.codePoints - counts.crlf, 'character')}`;
      editor.notify(`${count === undefined ? 'Region' : 'Buffer'} has ${lines}, ${rest}`);
    },
  }),
];
