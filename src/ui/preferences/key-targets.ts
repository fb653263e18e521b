/** The rows of the key editor: whatever a key does, or could do. */
import type { Registry } from '../../commands/registry.ts';
import { type Binding, type Keymap, actionOf } from '../../editor/keys/keymap.ts';
import { whereInMenus } from '../help/palette.ts';

export interface KeyTarget extends Binding {
  readonly title: string;
  readonly where: string;
  readonly explanation: string;
}

/** "Sort Lines", or with values "Sort Lines (descending: true)". */
export function titleOfBinding(commands: Registry, { command, values }: Binding): string {
  const title = commands.find(command)?.title ?? command;
  if (!values) return title;
  const given = Object.entries(values).map(([name, value]) => {
    const named = name === 'command' && commands.find(String(value));
    return named ? named.title : `${name}: ${JSON.stringify(value)}`;
  });
  return `${title} (${given.join(', ') || 'no dialog'})`;
}

function targetFor(commands: Registry, binding: Binding): KeyTarget {
  const command = commands.find(binding.command);
  const title = titleOfBinding(commands, binding);
  const where = command ? whereInMenus(command) : '';
  const explanation = command
    ? `${binding.values ? title : where}: ${command.summary}`
    : `There is no command "${binding.command}".`;
  return { command: binding.command, values: binding.values, title, where, explanation };
}

/** Every command, each followed by the forms with values that the keymaps give it. */
export function keyTargets(commands: Registry, keymaps: readonly Keymap[]): KeyTarget[] {
  const byCommand = new Map<string, Map<string, Binding>>();
  const bindings = [
    ...commands.all.map(({ id }): Binding => ({ command: id })),
    ...keymaps.flatMap(({ all }) => [...all.values()]),
  ];
  for (const binding of bindings) {
    const forms = byCommand.get(binding.command) ?? new Map<string, Binding>();
    byCommand.set(binding.command, forms.set(actionOf(binding), binding));
  }
  return [...byCommand.values()]
    .flatMap((forms) => [...forms.values()])
    .map((binding) => targetFor(commands, binding));
}
