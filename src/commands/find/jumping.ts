import { jumpsOf, placeOf } from '../../editor/find/jumps.ts';
import { type Command, command } from '../command.ts';
import type { Interceptor } from '../registry.ts';

function isFarMove({ id, menu }: Command): boolean {
  if (menu === 'search.jumps' || menu === 'search.replace') return false;
  return (
    menu.startsWith('search.') || menu === 'emacs.search' || id.startsWith('move-to-document-')
  );
}

export const markFarMoves: Interceptor = ({ command, context }, proceed) =>
  isFarMove(command) ? jumpsOf(context.editor).watch(proceed) : proceed();

export const JUMP_COMMANDS: readonly Command[] = [
  command({
    title: 'Set Jump Mark',
    summary: 'Make this a place that Jump Back returns to.',
    menu: 'search.jumps',
    run({ editor, view }) {
      jumpsOf(editor).mark(placeOf(view));
      editor.notify('Jump mark set');
    },
  }),
  command({
    title: 'Jump Back',
    summary: 'Return to the last jump mark, or to where a search or a Go To came from.',
    menu: 'search.jumps',
    whyNot: ({ editor }) => !jumpsOf(editor).has('back') && 'There is no jump mark to go back to',
    run: ({ editor }) => jumpsOf(editor).jump('back'),
  }),
  command({
    title: 'Jump Forward',
    summary: 'Return to where Jump Back came from.',
    menu: 'search.jumps',
    whyNot: ({ editor }) => !jumpsOf(editor).has('forward') && 'You have not jumped back',
    run: ({ editor }) => jumpsOf(editor).jump('forward'),
  }),
];
