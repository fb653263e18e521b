// The reference pages, in Markdown.
import type { Command } from '../../src/commands/command.ts';
import { MENUS } from '../../src/commands/menus.ts';
import { isLegacyKey } from '../../src/editor/keys/key.ts';
import { Keymap } from '../../src/editor/keys/keymap.ts';
import type { Parameter } from '../../src/editor/parameters.ts';
import { DOCUMENT_OPTIONS, SETTING_GROUPS } from '../../src/editor/settings/declarations.ts';
import { whereInMenus } from '../../src/ui/help/palette.ts';
import { type MenuItem, isSubmenu, itemsOf } from '../../src/ui/menus/menu-items.ts';

const GENERATED = '<!-- Made by `npm run generate` from the declarations. -->';

const code = (text: string): string => (text.includes('`') ? `\`\` ${text} \`\`` : `\`${text}\``);
const prose = (text: string): string => text.replace(/[<*_\\]/g, '\\$&');

function table(headings: string[], rows: string[][]): string {
  const line = (cells: string[]): string =>
    `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
  return [headings, headings.map(() => '---'), ...rows].map(line).join('\n');
}

function valuesOf(parameter: Parameter): string {
  switch (parameter.kind) {
    case 'flag':
      return 'true or false';
    case 'integer':
      return parameter.max < Number.MAX_SAFE_INTEGER
        ? `${parameter.min} to ${parameter.max}`
        : `${parameter.min} or more`;
    case 'choice': {
      const values = Object.keys(parameter.choices).map(code);
      return (values.length > 12 ? [...values.slice(0, 4), '…'] : values).join(', ');
    }
    case 'text':
      return parameter.role === 'path' ? 'a path' : 'text';
    case 'data':
      return prose(parameter.shape);
  }
}

const meaningOf = ({ label, help }: Parameter): string =>
  prose(help ? `${label}. ${help}` : `${label}.`);

function describeParameters({ parameters }: Command): string {
  const lines = Object.entries(parameters).map(([name, parameter]) => {
    const isRequired = parameter.kind === 'text' && parameter.required;
    const initial = isRequired
      ? '; required'
      : parameter.initial
        ? `; ${code(JSON.stringify(parameter.initial))}`
        : '';
    return `<br>${code(name)} (${valuesOf(parameter)}${initial}): ${meaningOf(parameter)}`;
  });
  return lines.join('');
}

/** A key that any terminal sends, and the Command key if there is one. */
function keysOf(keymap: Keymap, { id }: Command): string {
  const keys = keymap.keysFor(id);
  const chosen = [
    keys.find((chord) => chord.split(' ').every(isLegacyKey)),
    keys.find((chord) => chord.includes('cmd+')),
  ];
  return chosen.flatMap((chord) => (chord ? code(keymap.describe(chord)) : [])).join(' ');
}

function commandsIn(items: readonly MenuItem[]): Command[] {
  return items.flatMap((item) =>
    item === 'separator' ? [] : isSubmenu(item) ? commandsIn(item.items) : item,
  );
}

export function commandsPage(commands: readonly Command[]): string {
  const keymaps = [new Keymap('mac'), new Keymap('emacs')];
  const byMenu = new Map<string, Command[]>();
  for (const command of MENUS.flatMap((menu) => commandsIn(itemsOf(menu, commands)))) {
    const path = whereInMenus(command);
    byMenu.set(path, [...(byMenu.get(path) ?? []), command]);
  }
  const sections = [...byMenu].map(([path, own]) => {
    const rows = own.map((command) => [
      `${prose(command.title)}<br>${code(command.id)}${command.batch ? ' †' : ''}`,
      ...keymaps.map((keymap) => keysOf(keymap, command)),
      prose(command.summary) + describeParameters(command),
    ]);
    return `## ${path}\n\n${table(['Command', 'Mac', 'Emacs', 'What it does'], rows)}`;
  });
  const introduction =
    'Every command, as the menus arrange them. Under each title is the id that `keys.json` and ' +
    'scripts use; † marks those that are also subcommands of `twtext`. Parameters show their ' +
    'values and, unless it is false, zero or empty, their default. F1 lists every key of a command.';
  return `${['# Commands', GENERATED, introduction, ...sections].join('\n\n')}\n`;
}

export function settingsPage(): string {
  const sections = Object.entries(SETTING_GROUPS).map(([title, group]) => {
    const rows = Object.entries(group).map(([name, setting]) => [
      code(name) + (name in DOCUMENT_OPTIONS ? ' †' : ''),
      valuesOf(setting),
      code(JSON.stringify(setting.initial)),
      meaningOf(setting),
    ]);
    return `## ${title}\n\n${table(['Setting', 'Values', 'Default', 'Meaning'], rows)}`;
  });
  const introduction =
    'What `settings.json` may hold; [preferences.md](preferences.md) says how to change it. † marks ' +
    'the options that a language or a single document can have a value of its own for.';
  return `${['# Settings', GENERATED, introduction, ...sections].join('\n\n')}\n`;
}
