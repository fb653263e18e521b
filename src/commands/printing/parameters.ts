import type { Document } from '../../editor/document.ts';
import { type AnyValues, type Values, flag, integer } from '../../editor/parameters.ts';
import { printingSettings } from '../../editor/settings/groups/printing.ts';
import { languageOf } from '../languages/detection.ts';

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

const isOnPaper = ({ output }: AnyValues): boolean => !output;

export const PRINTER_PARAMETERS = {
  printer: { ...printingSettings.printer, when: isOnPaper },
  copies: integer({ label: 'Copies', initial: 1, min: 1, max: 999, when: isOnPaper }),
};

export type PageValues = Values<typeof PAGE_PARAMETERS>;
export type PrinterValues = Values<typeof PRINTER_PARAMETERS>;

/** The whole document, by its Printing Options, or else its language's or the preferences. */
export function preferredPage(document: Document): PageValues {
  // A language brings options of its own.
  languageOf(document);
  const page = fromSettings<Values<PageParameters>>((setting) => document.option(setting));
  return { ...page, selectionOnly: false };
}

export function preferredPrinting(document: Document): PageValues & PrinterValues {
  return { ...preferredPage(document), printer: document.option('printer'), copies: 1 };
}

/** A document that has no file may have any title, such as a path. */
export function pdfName({ name }: Document): string {
  return `${name.replaceAll('/', '-')}.pdf`;
}
