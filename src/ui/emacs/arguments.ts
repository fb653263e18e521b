/** C-u, digits and the minus sign. Each builds on the argument that it was itself given. */
import type { Command } from '../../commands/command.ts';
import type { Binding } from '../../editor/keys/keymap.ts';
import { integer } from '../../editor/parameters.ts';
import { attached } from '../../runtime/attached.ts';
import type { Argument } from '../keyboard.ts';
import { type Shell, screenCommand } from '../shell.ts';

/** The whole of the argument that the running command was given, of which `count` is a part. */
export const given = attached<Shell, { argument?: Argument | undefined }>(() => ({}));

const MINUS: Argument = { count: -1, isBare: false, digits: '' };

/** Sets the argument, and lets plain digits, or a minus sign before any digit, go on with it. */
function continueWith({ keyboard }: Shell, argument: Argument): void {
  const keys = new Map<string, Binding>();
  for (let digit = 0; digit < 10; digit++) {
    keys.set(String(digit), { command: 'digit-argument', values: { digit } });
  }
  if (!argument.digits) keys.set('-', { command: 'negative-argument' });
  keyboard.argument = argument;
  keyboard.transient = keys;
}

const section = { menu: 'emacs.macro', inFields: true } as const;

export const argumentCommands: Command[] = [
  screenCommand({
    title: 'Universal Argument',
    summary: 'Give the next command an argument: the digits that follow, or else four.',
    ...section,
    run({ shell }) {
      const { argument } = given(shell);
      // After digits it ends the argument, so that a digit can be what is repeated.
      if (argument?.digits) shell.keyboard.argument = argument;
      else continueWith(shell, { count: 4 * (argument?.count ?? 1), isBare: true, digits: '' });
    },
  }),
  screenCommand({
    title: 'Digit Argument',
    summary: "Add a digit to the next command's argument.",
    ...section,
    parameters: { digit: integer({ label: 'Digit', initial: 1, max: 9 }) },
    run({ shell }, { digit }) {
      const { argument } = given(shell);
      const sign = argument && !argument.isBare && argument.count < 0 ? -1 : 1;
      const digits = `${argument?.digits ?? ''}${digit}`;
      const count = sign * Math.min(Number(digits), Number.MAX_SAFE_INTEGER);
      continueWith(shell, Object.is(count, -0) ? MINUS : { count, isBare: false, digits });
    },
  }),
  screenCommand({
    title: 'Negative Argument',
    summary: "Make the next command's argument negative, which mostly reverses it.",
    ...section,
    run({ shell }) {
      const { argument } = given(shell);
      if (argument?.digits) continueWith(shell, { ...argument, count: -argument.count });
      else if (argument !== MINUS) continueWith(shell, MINUS);
    },
  }),
];
