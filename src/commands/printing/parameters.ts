import { type Values, flag, integer } from '../../editor/parameters.ts';
import { printingSettings } from '../../editor/settings/groups/printing.ts';
import type { Settings } from '../../editor/settings/settings.ts';

/** The setting that each parameter is declared by, and that its dialog starts from. */
const PAGE_SETTINGS = {
  paper: 'printPaper',
  landscape: 'printLandscape',
  fontSize: 'printFontSize',
  wrap: 'printWrap',
  headers: 'printHeaders',
  fullPath: 'printFullPath',
  timeStamp: 'printTimeStamp',
  lineNumbers: 'printLineNumbers',
  colour: 'printColour',
  frame: 'printFrame',
  gutter: 'printGutter',
  rubberStamp: 'printRubberStamp',
} as const;

type SettingName = (typeof PAGE_SETTINGS)[keyof typeof PAGE_SETTINGS];
type PageParameters = {
  [Name in keyof typeof PAGE_SETTINGS]: (typeof printingSettings)[(typeof PAGE_SETTINGS)[Name]];
};

function fromSettings<Result>(read: (setting: SettingName) => unknown): Result {
  const entries = Object.entries(PAGE_SETTINGS).map(([name, setting]) => [name, read(setting)]);
  return Object.fromEntries(entries) as Result;
}

export const PAGE_PARAMETERS = {
  selectionOnly: flag({ label: 'Selection only' }),
  ...fromSettings<PageParameters>((setting) => printingSettings[setting]),
};

export const PRINTER_PARAMETERS = {
  printer: printingSettings.printer,
  copies: integer({ label: 'Copies', initial: 1, min: 1, max: 999 }),
};

export type PageValues = Values<typeof PAGE_PARAMETERS>;
export type PrinterValues = Values<typeof PRINTER_PARAMETERS>;

export function preferredPage(settings: Settings): PageValues {
  const page = fromSettings<Values<PageParameters>>((setting) => settings.get(setting));
  return { ...page, selectionOnly: false };
}

/** One copy of the whole document, as the settings have it. */
export function preferredPrinting(settings: Settings): PageValues & PrinterValues {
  return { ...preferredPage(settings), printer: settings.get('printer'), copies: 1 };
}
