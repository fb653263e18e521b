import { type AnyValues, type Parameters, problemWith, text } from '../../editor/parameters.ts';
import type { SettingValues } from '../../editor/settings/declarations.ts';
import { EDITOR_PARTS, style } from '../../editor/settings/groups/colours.ts';
import { partAt } from '../../editor/settings/structures.ts';
import { TOKEN_KINDS, type TokenKind } from '../../languages/token.ts';
import { pathOfStyle } from '../chosen-styles.ts';
import { syntaxStyles } from '../languages/syntax-styles.ts';
import type { Shell } from '../shell.ts';
import type { Style } from '../terminal/style.ts';
import { EDITOR_STYLES } from '../theme.ts';
import { type Sequel, showSettings } from './settings-screen.ts';

/** Leads to a table of styles. */
type TablePath = readonly [keyof SettingValues, ...string[]];

const HELP = 'Like red, bright-blue, 208 or #ff8700, with any of bold, underline, inverse.';

function tableAt({ editor }: Shell, [setting, ...within]: TablePath): AnyValues {
  return (partAt(editor.settings.get(setting), within) ?? {}) as AnyValues;
}

function showColours(
  shell: Shell,
  title: string,
  at: TablePath,
  labels: Readonly<Record<string, string>>,
  sampleOf: (name: string) => Style,
): Promise<Sequel> {
  const check = (value: string): string | undefined => problemWith(style, value);
  const fields: Parameters = Object.fromEntries(
    Object.entries(labels).map(([name, label]) => [name, text({ label, help: HELP, check })]),
  );
  const pathOf = (name: string): string[] =>
    pathOfStyle(tableAt(shell, at), name, shell.theme.appearance);
  const written = (name: string): unknown => partAt(tableAt(shell, at), pathOf(name));
  const subject = {
    title,
    groups: { Colours: fields },
    links: {},
    get: (name: string) => String(written(name) ?? ''),
    isOwn: (name: string) => written(name) !== undefined,
    set: (name: string, value: unknown) =>
      shell.editor.settings.storePart([...at, ...pathOf(name)], value || undefined),
    remark: (name: string) => (pathOf(name).length > 1 ? `For the ${pathOf(name)[0]} theme.` : ''),
    sampleOf,
  };
  return showSettings(shell, subject, 'Colours');
}

/** Those of every language, or with a name under `languages`, those of that one. */
export function showSyntaxColours(shell: Shell, language?: string): Promise<Sequel> {
  const general: TablePath = ['syntaxColours'];
  const at: TablePath = language ? ['languages', language, 'syntaxColours'] : general;
  const labels = TOKEN_KINDS.map((kind) => [kind, kind[0]!.toUpperCase() + kind.slice(1)]);
  const title = language ? `Syntax Colours for ${language}` : 'Syntax Colours';
  return showColours(shell, title, at, Object.fromEntries(labels), (kind) => {
    const tables = [general, at].map((path) => tableAt(shell, path));
    return syntaxStyles(shell.theme.appearance, ...tables)[kind as TokenKind];
  });
}

export function showEditorColours(shell: Shell): Promise<Sequel> {
  const sampleOf = (part: string): Style =>
    shell.theme[EDITOR_STYLES[part as keyof typeof EDITOR_STYLES]];
  return showColours(shell, 'Editor Colours', ['editorColours'], EDITOR_PARTS, sampleOf);
}
