import { choice, flag, integer } from '../../parameters.ts';

export const editing = {
  tabWidth: integer({ label: 'Tab width', initial: 4, min: 1, max: 32 }),
  autoExpandTabs: flag({ label: 'Auto-expand tabs', help: 'Tab and shifting insert spaces.' }),
  autoIndent: flag({
    label: 'Auto-indent',
    initial: true,
    help: 'A new line starts with the indentation of the one before.',
  }),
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
    choices: { auto: 'With several documents, if there is room', always: 'Always', never: 'Never' },
    initial: 'auto',
  }),
};

export const input = {
  keymap: choice({ label: 'Keymap', choices: { mac: 'Mac', emacs: 'Emacs' }, initial: 'mac' }),
  mouse: flag({ label: 'Use the mouse', initial: true }),
  systemClipboard: flag({
    label: 'Share the system clipboard',
    initial: true,
    help: 'Through the terminal (OSC 52), and pbcopy, wl-copy or xclip where there is one.',
  }),
};
