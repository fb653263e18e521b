/** Placeholders, `<#like this#>`, mark the gaps in stationery and other boilerplate. */
import { UserError } from '../../runtime/errors.ts';
import { type Command, type Context, command } from '../command.ts';

const PLACEHOLDER = {
  find: '<#(?:(?!<#).){0,200}?#>',
  grep: true,
  caseSensitive: true,
  entireWord: false,
};

async function selectPlaceholder({ editor, view }: Context, step: 1 | -1): Promise<void> {
  const { compile } = await import('../../grep/pattern.ts');
  const { findNext, findPrevious } = await import('../../grep/search.ts');
  const { text } = view;
  const { from, to } = view.selection.main;
  const [find, offset] = step > 0 ? [findNext, to] : [findPrevious, from];
  const found = await editor.tasks.run('Looking for a placeholder', (job) =>
    find(text, compile(PLACEHOLDER), offset, job, { wrap: true }),
  );
  if (view.text !== text) throw new UserError('The text was edited during the search');
  if (!found) throw new UserError('There is no placeholder, such as <#name#>');
  view.jumpTo(found.from, found.to);
}

export const placeholderCommands: Command[] = [
  command({
    title: 'Next Placeholder',
    summary: 'Select the next <#placeholder#>, for typing to replace.',
    menu: 'search.jumps',
    run: (context) => selectPlaceholder(context, 1),
  }),
  command({
    title: 'Previous Placeholder',
    summary: 'Select the <#placeholder#> before the cursor.',
    menu: 'search.jumps',
    run: (context) => selectPlaceholder(context, -1),
  }),
];
