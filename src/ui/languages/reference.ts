/** Find in Reference: a manual page as a document, or a web page in the browser. */
import { Text } from '../../buffer/text.ts';
import type { Context } from '../../commands/command.ts';
import { languageOf } from '../../commands/languages/detection.ts';
import { preferencesFor } from '../../commands/languages/preferences.ts';
import { openInBrowser } from '../../commands/opening/open-selection.ts';
import { plainText } from '../../languages/built-in.ts';
import { lookUpReference } from '../../languages/reference.ts';
import { UserError } from '../../runtime/errors.ts';
import type { Job } from '../../runtime/job.ts';
import { runProcess } from '../../scripting/unix/process.ts';

/** Overstruck letters and colour escapes, with which formatters make bold and underlined text. */
const DECORATION = /.\x08|\x1b\[[\d;]*m/g;

/** What the first of the commands to succeed prints. */
async function readPage(commands: readonly (readonly string[])[], job: Job): Promise<string> {
  let complaint = '';
  for (const [program = '', ...args] of commands) {
    const output: Buffer[] = [];
    const errors: Buffer[] = [];
    const ending = await runProcess(
      // Not in the user's folder, from which these programs would load modules.
      { program, args, folder: '/', variables: { MANWIDTH: '74', PAGER: 'cat', MANPAGER: 'cat' } },
      { output: (bytes) => output.push(bytes), errorOutput: (bytes) => errors.push(bytes) },
      job,
    );
    const page = Buffer.concat(output).toString().replace(DECORATION, '');
    if (ending === 0 && page.trim()) return page;
    const said = Buffer.concat(errors).toString().trim() || page.trim() || 'nothing was found';
    complaint = `${program}: ${said.split('\n', 1)[0]}`;
  }
  throw new UserError(complaint);
}

export async function showReference({ editor, document }: Context, symbol: string): Promise<void> {
  const language = languageOf(document);
  const { referenceUrl } = preferencesFor(editor.settings, language);
  const lookup = lookUpReference(language, symbol, referenceUrl);
  if ('url' in lookup) return openInBrowser(editor, lookup.url);
  const page = await editor.tasks.run(`Looking up ${symbol}`, (job) =>
    readPage(lookup.commands, job),
  );
  const shown = editor.newDocument(`${symbol} (reference)`, Text.of(page));
  shown.language = plainText();
  shown.isReadOnly = true;
}
