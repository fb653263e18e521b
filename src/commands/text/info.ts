import { type Counts, charactersIn, filledLinesIn } from '../../buffer/counts.ts';
import { lineEndingsIn } from '../../buffer/lines.ts';
import { breathe } from '../../runtime/job.ts';
import { counted } from '../../runtime/wording.ts';
import { type Command, type Context, command } from '../command.ts';
import { languageOf } from '../languages/detection.ts';

const BYTES_COUNTED_AT_ONCE = 4 * 1024 * 1024;

function countAll({ editor, document: { text } }: Context): Promise<Counts> {
  return editor.tasks.run('Counting', async (job) => {
    for (let done = 0; ; done += BYTES_COUNTED_AT_ONCE) {
      const counts = text.countsWithin(BYTES_COUNTED_AT_ONCE);
      if (counts) return counts;
      job.progress(Math.min(done, text.length), text.length);
      await breathe(job);
    }
  });
}

function sizes(counts: Counts) {
  const lines = filledLinesIn(counts);
  return { lines, words: counts.words, characters: charactersIn(counts) };
}

async function report(context: Context): Promise<string> {
  const { document } = context;
  const { form } = document;
  const counts = await countAll(context);
  const endings = lineEndingsIn(counts);
  const facts = {
    language: languageOf(document).name,
    encoding: form.encoding,
    bom: form.bom,
    compression: form.compression ?? null,
    lineEndings: endings.length > 1 ? 'mixed' : document.lineEnding,
    ...sizes(counts),
  };
  return `${JSON.stringify(facts)}\n`;
}

export const info: Command = command({
  id: 'info',
  title: 'Count Words',
  summary: 'Count lines, words and characters; twtext adds the language and form, as JSON.',
  menu: 'view.info',
  batch: { examples: ['notes.txt', 'src/*.c'], report },
  async run(context) {
    const { lines, words, characters } = sizes(await countAll(context));
    context.editor.notify(
      [counted(lines, 'line'), counted(words, 'word'), counted(characters, 'character')].join(', '),
    );
  },
});
