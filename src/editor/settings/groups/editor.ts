import { choice, data, flag, integer } from '../../parameters.ts';
import { structured } from '../structures.ts';

export const editing = {
  tabWidth: integer({ label: 'Tab width', initial: 4, min: 1, max: 32 }),
  autoExpandTabs: flag({ label: 'Auto-expand tabs', help: 'Tab and shifting insert spaces.' }),
  autoIndent: flag({
    label: 'Auto-indent',
    initial: true,
    help: 'A new line starts with the indentation of the one before.',
  }),
  autoIndentReplacesBlanks: flag({
    label: 'Auto-indent replaces leading blanks',
    help: 'When a line is split, the blanks after the cursor go.',
  }),
  balanceIncludesDelimiters: flag({ label: 'Balancing selects the brackets too' }),
};

export const wrapping = {
  softWrap: flag({ label: 'Soft wrap text' }),
  softWrapTo: choice({
    label: 'Wrap to',
    choices: { window: 'Window width', 'page-guide': 'Page guide', column: 'Column' },
    initial: 'window',
  }),
  softWrapColumn: integer({ label: 'Wrap column', initial: 72, min: 8, max: 1000 }),
  wrappedLineIndent: choice({
    label: 'Indent wrapped lines',
    choices: { none: 'Flush left', same: 'Like the first', hanging: 'One tab further' },
    initial: 'same',
  }),
};

export const display = {
  showLineNumbers: flag({ label: 'Line numbers', initial: true }),
  highlightCurrentLine: flag({ label: 'Highlight the current line', initial: true }),
  showPageGuide: flag({ label: 'Page guide' }),
  pageGuideColumn: integer({ label: 'Page guide column', initial: 80, min: 8, max: 1000 }),
  showTabStops: flag({ label: 'Tab stops' }),
  showInvisibles: flag({ label: 'Show invisibles', help: 'Marks tabs and line breaks.' }),
  showSpaces: flag({ label: 'Show spaces' }),
};

/** With these in view, the user can always get back to the preferences, and out of tw. */
export const FIXED_MENU_ITEMS = ['File', 'quit', 'Tools', 'preferences'];

const fixed = data({
  label: 'Always shown',
  initial: true,
  shape: 'true, as it cannot be hidden',
  accepts: (value) => value === true,
  structure: { schema: { const: true } },
});

export const window = {
  theme: choice({
    label: 'Theme',
    choices: { auto: 'Follow the terminal', dark: 'Dark', light: 'Light' },
    initial: 'auto',
  }),
  menuItems: structured<Readonly<Record<string, boolean>>>(
    {
      label: 'Menus',
      help: 'Hide menus and menu items. Their commands still run by key, palette and script.',
      initial: {},
      shape: 'like { "zap-gremlins": false, "Edit > Emacs": false }',
    },
    {
      members: Object.fromEntries(FIXED_MENU_ITEMS.map((name) => [name, fixed])),
      others: flag({ label: 'Shown', initial: true }),
    },
  ),
  showScrollBar: flag({ label: 'Scroll bar', initial: true }),
  showKeyHints: flag({
    label: 'Key hints',
    initial: true,
    help: 'The bottom row names the main keys. Without it, messages cover the status bar.',
  }),
  extraSpace: choice({
    label: 'Scroll past the end',
    choices: { none: 'No', half: 'Half a window', full: 'A window' },
    initial: 'none',
    help: 'Extra space below the last line.',
  }),
  documentsDrawer: choice({
    label: 'Documents drawer',
    choices: { auto: 'When useful', always: 'Always', never: 'Never' },
    initial: 'auto',
    help: 'It is useful with several documents, if there is room.',
  }),
  sortDocumentsByName: flag({
    label: 'List documents by name',
    help: 'In the drawer and Switch Document, and for their numbers.',
  }),
  documentOrder: choice({
    label: 'Next and Previous Document go by',
    choices: { recent: 'Last use', opened: 'Order of opening', name: 'Name' },
    initial: 'recent',
  }),
};

export const navigationBar = {
  showNavigationBar: flag({ label: 'Navigation bar', initial: true }),
};

export const navigationItems = {
  showDocumentButtons: flag({
    label: 'Previous and Next buttons',
    initial: true,
    help: "With the document's number, when several are open.",
  }),
  showFolder: flag({ label: "The file's folder", initial: true }),
  showFunctionMenu: flag({ label: 'Function menu', initial: true }),
  showMarkerMenu: flag({
    label: 'Marker menu',
    initial: true,
    help: 'When the document has markers.',
  }),
  showCounterpartButton: flag({
    label: 'Counterpart button',
    initial: true,
    help: 'For the kinds of file that come as a source and a header.',
  }),
};

export const statusBar = {
  showStatusBar: flag({ label: 'Status bar', initial: true }),
};

export const statusItems = {
  showCursorPosition: flag({ label: 'Cursor position', initial: true }),
  showLanguage: flag({ label: 'Language', initial: true }),
  showEncoding: flag({ label: 'Text encoding', initial: true }),
  showLineEnding: flag({ label: 'Line ends', initial: true }),
  showStatistics: flag({ label: 'Counts of characters, words and lines', initial: true }),
};

export const recentItems = {
  listRemoteFiles: flag({ label: 'List files on servers among the recent', initial: true }),
};

export const newDocuments = {
  defaultEncoding: choice({
    label: 'Encoding of new documents',
    choices: {
      'utf-8': 'UTF-8',
      'utf-8-bom': 'UTF-8 with BOM',
      'utf-16le': 'UTF-16 LE',
      'utf-16be': 'UTF-16 BE',
      'iso-8859-1': 'ISO Latin 1',
      'windows-1252': 'Windows Latin 1',
      macintosh: 'Mac OS Roman',
    },
    initial: 'utf-8',
  }),
};

export const input = {
  keymap: choice({
    label: 'Keymap',
    choices: { mac: 'Mac', emacs: 'Emacs' },
    initial: 'mac',
    help: 'The Keys button changes single shortcuts, or key bindings.',
  }),
  homeAndEnd: choice({
    label: 'Home and End go to',
    choices: {
      line: "The line's ends",
      indentation: 'The indentation first',
      document: "The document's ends",
      progressive: 'Line, window, document',
    },
    initial: 'line',
    help: 'With the Mac keymap. The second and the last go further with each press.',
  }),
  tabShiftsLines: flag({
    label: 'Tab shifts selected lines',
    initial: true,
    help: 'Otherwise it replaces them, as any other key does.',
  }),
  mouse: flag({ label: 'Use the mouse', initial: true }),
  gutterSelectsLines: flag({ label: 'A click in the gutter selects the line', initial: true }),
  systemClipboard: flag({
    label: 'Share the system clipboard',
    initial: true,
    help: 'Through the terminal (OSC 52), and pbcopy, wl-copy or xclip where there is one.',
  }),
};
