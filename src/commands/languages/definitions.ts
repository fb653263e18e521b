import { byteLength } from '../../buffer/utf8.ts';
import { openDocument } from '../../editor/files/open.ts';
import { text } from '../../editor/parameters.ts';
import type { View } from '../../editor/view.ts';
import { locate } from '../../io/locate.ts';
import { symbolAt } from '../../languages/completion.ts';
import type { Definition } from '../../languages/tags.ts';
import { UserError } from '../../runtime/errors.ts';
import { type Command, type Context, command } from '../command.ts';
import { shortPath } from '../files/paths.ts';
import { folderOf } from '../opening/open.ts';
import { outlineOf } from './outline.ts';

const LONGEST_SYMBOL = 200;

/** The selection, or else the identifier at the cursor. Empty if there is neither. */
function symbolIn({ text, selection: { main } }: View): string {
  const { from, to } = main.isEmpty ? symbolAt(text, main.head) : main;
  return to - from > LONGEST_SYMBOL ? '' : text.string(from, to).trim();
}

export const SYMBOL_PARAMETERS = {
  symbol: text({ label: 'Symbol', help: 'By default, the one at the cursor.', hidden: true }),
};

/** Asks only if no symbol is given and the cursor is at none. */
export async function symbolFor(context: Context, title: string, given: string): Promise<string> {
  const parameters = { symbol: text({ label: 'Symbol', required: true }) };
  const known = given || symbolIn(context.view);
  return known || (await context.editor.host.ask({ title, parameters, accept: 'Find' })).symbol;
}

function pickDefinition({ editor }: Context, definitions: Definition[]): Promise<Definition> {
  const items = definitions.map((definition) => ({
    value: definition,
    title: shortPath(locate(definition.path)),
    note: String(definition.line ?? ''),
    summary: definition.lineText?.trim(),
  }));
  return editor.host.pick({ title: `Definitions of ${definitions[0]!.name}`, items });
}

function selectSymbol(view: View, from: number, symbol: string): void {
  const to = from + byteLength(symbol);
  view.jumpTo(from, view.text.string(from, to) === symbol ? to : from);
}

async function visit({ editor }: Context, definition: Definition): Promise<void> {
  const { locateDefinition } = await import('../../languages/tags.ts');
  const location = locate(definition.path);
  const entry = await editor.tasks.run('Finding the definition', (job) => location.stat(job));
  const stale = 'the tags file is out of date';
  if (!entry) throw new UserError(`${shortPath(location)} is gone: ${stale}`);
  const view = editor.show(await openDocument(editor, location));
  const offset = await editor.tasks.run('Finding the definition', (job) =>
    locateDefinition(view.text, definition, job),
  );
  if (offset === undefined) {
    throw new UserError(`${definition.name} is no longer in ${location.name}: ${stale}`);
  }
  selectSymbol(view, offset, definition.name);
}

export const findDefinition: Command = command({
  title: 'Find Definition',
  summary: 'Go to where the symbol at the cursor is defined, by the tags file or this document.',
  menu: 'search.reference',
  parameters: SYMBOL_PARAMETERS,
  async run(context, values) {
    const { editor, document, view } = context;
    const symbol = await symbolFor(context, 'Find Definition', values.symbol);
    const { findDefinitions } = await import('../../languages/tags.ts');
    const folder = folderOf(context).localPath;
    const tagged = await editor.tasks.run('Reading tags', async (job) =>
      folder === undefined ? undefined : findDefinitions(symbol, folder, job),
    );
    if (tagged?.length) {
      return visit(context, tagged.length > 1 ? await pickDefinition(context, tagged) : tagged[0]!);
    }
    const entries = await editor.tasks.run('Finding functions', (job) =>
      outlineOf(document).entries(job),
    );
    const own = entries.find(({ name, kind }) => name === symbol && kind !== 'prototype');
    if (own) return selectSymbol(view, own.nameOffset, symbol);
    const advice = tagged ? '' : ': there is no tags file (“ctags -R” makes one)';
    throw new UserError(`No definition of ${symbol} was found${advice}`);
  },
});
