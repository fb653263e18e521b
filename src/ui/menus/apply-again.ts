import { type Command, command } from '../../commands/command.ts';
import { text } from '../../editor/parameters.ts';
import { UserError } from '../../runtime/errors.ts';

const isTransformation = (one: Command | undefined): boolean =>
  one?.batch !== undefined && one.menu.startsWith('text.');

/** It belongs to the screen, as dialogs do, so a recording holds the command that it runs. */
export const applyAgain: Command = command({
  title: 'Apply Again',
  summary: 'Repeat the last Text command that had a dialog, with its options and no dialog.',
  menu: 'text.change',
  parameters: {
    command: text({ label: 'Command', help: 'An id, in place of the last one.', hidden: true }),
  },
  run({ commands, view }, values) {
    const { lastValues } = commands;
    const id =
      values.command ||
      [...lastValues.keys()].findLast((one) => isTransformation(commands.find(one)));
    if (!id) throw new UserError('No Text command has had its dialog answered yet');
    const given = lastValues.get(id) ?? commands.get(id).suggest?.(commands.context({ view }));
    return commands.run(id, given, { view });
  },
});
