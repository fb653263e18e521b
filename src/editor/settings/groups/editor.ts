import { choice, flag, integer } from '../../parameters.ts';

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

export const window = {
  theme: choice({
    label: 'Theme',
    choices: { auto: 'Follow the terminal', dark: 'Dark', light: 'Light' },
    initial: 'auto',
  }),
  showNavigationBar: flag({ label: 'Navigation bar', initial: true }),
  showStatusBar: flag({ label: 'Status bar', initial: true }),
  showScrollBar: flag({ label: 'Scroll bar', initial: true }),
  showKeyHints: flag({
    label: 'Key hints',
    initial: true,
    help: 'The bottom row names the main keys. Without it, messages cover the status bar.',
  }),
  documentsDrawer: choice({
    label: 'Documents drawer',
    choices: { auto: 'When useful', always: 'Always', never: 'Never' },
    initial: 'auto',
    help: 'It is useful with several documents, if there is room.',
  }),
  documentOrder: choice({
    label: 'Next and Previous Document go by',
    choices: { recent: 'Last use', opened: 'Order of opening', name: 'Name' },
    initial: 'recent',
  }),
};

export const statusBar = {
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
  keymap: choice({ label: 'Keymap', choices: { mac: 'Mac', emacs: 'Emacs' }, initial: 'mac' }),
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
