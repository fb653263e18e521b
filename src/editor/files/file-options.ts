/** The options that EditorConfig and Emacs variables give a file. They are data: nothing is run. */
import { emacsVariables } from '../../io/emacs-variables.ts';
import type { Document } from '../document.ts';
import { problemWith } from '../parameters.ts';
import { DOCUMENT_OPTIONS, type DocumentOptions } from '../settings/declarations.ts';

/** The EditorConfig properties that apply to one file. */
export type EditorConfig = Readonly<Record<string, unknown>>;

type Unchecked = { [Name in keyof DocumentOptions]?: unknown };

/** The file's own variables outrank its project's EditorConfig. */
export function applyFileOptions(document: Document, config: EditorConfig): void {
  const variables = emacsVariables(document.text);
  // EditorConfig files may hold the same names as Emacs variables.
  const configured = new Map(Object.entries(config).map(([name, value]) => [name, String(value)]));
  document.declaredMode = variables.get('mode') ?? configured.get('mode');
  const sources = [fromEditorConfig(config), fromVariables(configured), fromVariables(variables)];
  document.fileOptions = Object.assign({}, ...sources.map(validOptions));
}

function fromEditorConfig(config: EditorConfig): Unchecked {
  const { indent_style: style, indent_size: size, tab_width: tabWidth } = config;
  return {
    autoExpandTabs: style === 'space' ? true : style === 'tab' ? false : undefined,
    // tw has one width for both, and with spaces it is the indentation that matters.
    tabWidth: style === 'space' && typeof size === 'number' ? size : tabWidth,
    defaultLineEnding: config.end_of_line,
    pageGuideColumn: config.max_line_length,
    ensureFinalLineEnding: config.insert_final_newline,
    stripTrailingWhiteSpace: config.trim_trailing_whitespace,
  };
}

function fromVariables(variables: ReadonlyMap<string, string>): Unchecked {
  const isOff = (name: string): boolean | undefined =>
    variables.has(name) ? /^(nil|false|no|0)$/i.test(variables.get(name)!) : undefined;
  const isOn = (name: string): boolean | undefined =>
    variables.has(name) ? !isOff(name) : undefined;
  const wrapModes: Record<string, string> = {
    characterwidth: 'column',
    windowwidth: 'window',
    pageguide: 'page-guide',
  };
  const backsUp = isOn('backup-inhibited') ? false : isOn('make-backup-files');
  return {
    tabWidth: Number(variables.get('tab-width')),
    pageGuideColumn: Number(variables.get('fill-column')),
    autoExpandTabs: isOn('x-auto-expand-tabs') ?? isOff('indent-tabs-mode'),
    smartQuotes: isOn('x-typographers-quotes'),
    softWrap: isOn('x-soft-wrap-text') ?? isOff('truncate-lines'),
    softWrapTo: wrapModes[variables.get('x-soft-wrap-mode')?.toLowerCase() ?? ''],
    softWrapColumn: Number(variables.get('x-soft-wrap-limit')),
    showInvisibles: isOn('x-show-invisibles'),
    showSpaces: isOn('x-show-spaces'),
    ensureFinalLineEnding: isOn('require-final-newline'),
    backup: backsUp === undefined ? undefined : backsUp ? 'plain' : 'none',
  };
}

/** Those of the values that are options, and are valid. */
export function validOptions(values: object): Partial<DocumentOptions> {
  const isSound = ([name, value]: [string, unknown]): boolean =>
    Object.hasOwn(DOCUMENT_OPTIONS, name) &&
    !problemWith(DOCUMENT_OPTIONS[name as keyof DocumentOptions], value);
  return Object.fromEntries(Object.entries(values).filter(isSound));
}
