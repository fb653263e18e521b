import { type Parameters, flag } from '../../editor/parameters.ts';
import { type Command, type Context, type Declaration, command } from '../command.ts';
import { adoptSelection } from './mark.ts';

/** The keyboard sets `bare` for a command that declares it, when the argument was C-u alone. */
export const BARE_ARGUMENT = { bare: flag({ label: 'C-u without a number', hidden: true }) };

type Section = Pick<Command, 'menu' | 'submenu' | 'inFields'>;

/** Declares the commands of one menu section. Unless they say otherwise, they work in fields. */
export function commandsIn(section: Section) {
  return <Of extends Parameters = Record<never, never>>(
    declaration: Omit<Declaration<Of>, 'menu'>,
  ): Command<Of> =>
    command<Of>({
      inFields: true,
      ...section,
      ...declaration,
      run(context, values) {
        adoptSelection(context.view);
        return declaration.run(context, values);
      },
    });
}

export function follows({ previous }: Context, ...ids: string[]): boolean {
  return previous !== undefined && ids.includes(previous.id);
}
