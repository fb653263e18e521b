import { counted } from '../../runtime/wording.ts';
import { command } from '../command.ts';
import { OPTIONAL_SEARCH, searchFor } from './current.ts';

export const REPLACING_COMMANDS = [
  command({
    title: 'Replace All',
    summary: 'Replace every match in the document.',
    menu: 'search.replace',
    parameters: OPTIONAL_SEARCH,
    async run(context, given) {
      const { editor, view } = context;
      const search = searchFor(context, given);
      const { replaceAllIn } = await import('../../editor/find/replace-all.ts');
      const whole = [{ from: 0, to: view.text.length }];
      const count = await editor.tasks.run('Replacing', (job) =>
        replaceAllIn(view, search, whole, job),
      );
      editor.notify(`Replaced ${counted(count, 'match', 'matches')}`);
    },
  }),
];
