/**
 * The menu bar, in TextWrangler's arrangement. A command names the section that it belongs in, and
 * stands there in the order of registration. Lines separate sections; an empty one is left out.
 */
export interface MenuOutline {
  readonly title: string;
  /** It belongs with the section before it, so there is no line between them. */
  readonly isJoined?: boolean;
  /** Submenus that follow one another share a section. */
  readonly parts: readonly (string | MenuOutline)[];
}

export const MENUS = [
  {
    title: 'File',
    parts: [
      'file.new',
      { title: 'New Special', isJoined: true, parts: ['file.new-from'] },
      'file.open',
      { title: 'Open Special', isJoined: true, parts: ['file.open-special'] },
      { title: 'FTP/SFTP', parts: ['file.remote'] },
      'file.close',
      { title: 'Close Special', isJoined: true, parts: ['file.close-special'] },
      'file.save',
      { title: 'Save Special', isJoined: true, parts: ['file.save-special'] },
      { title: 'Format', parts: ['file.format'] },
      { title: 'Print', parts: ['file.print'] },
      'file.quit',
    ],
  },
  {
    title: 'Edit',
    parts: [
      'edit.undo',
      'edit.clipboard',
      { title: 'Clipboards', parts: ['edit.clipboards', 'edit.clipboard-history'] },
      { title: 'Select', parts: ['edit.select', 'edit.cursors', 'edit.rectangle'] },
      { title: 'Move', parts: ['edit.move', 'edit.move-far'] },
      { title: 'Scroll', parts: ['edit.scroll'] },
      { title: 'Delete', parts: ['edit.delete'] },
      { title: 'Lines', parts: ['edit.lines'] },
      { title: 'Insert', parts: ['edit.complete', 'edit.insert', 'edit.type'] },
      {
        title: 'Emacs',
        parts: [
          { title: 'Mark', parts: ['emacs.mark'] },
          { title: 'Move', parts: ['emacs.move'] },
          { title: 'Kill and Yank', parts: ['emacs.kill'] },
          { title: 'Change', parts: ['emacs.change'] },
          { title: 'Rectangles', parts: ['emacs.rectangle'] },
          { title: 'Search', parts: ['emacs.search'] },
          { title: 'Macros and Arguments', parts: ['emacs.macro'] },
        ],
      },
      'edit.options',
    ],
  },
  {
    title: 'Text',
    parts: [
      'text.change',
      { title: 'Exchange', parts: ['text.exchange'] },
      { title: 'Shift', parts: ['text.shift'] },
      { title: 'Wrap', parts: ['text.wrap'] },
      { title: 'Quotes', parts: ['text.quotes', 'text.quoted-text'] },
      'text.lines',
      { title: 'Clean Up', parts: ['text.clean'] },
      { title: 'Text Factories', parts: ['text.factory', 'text.factories'] },
      { title: 'Spelling', parts: ['text.spelling'] },
    ],
  },
  {
    title: 'View',
    parts: [
      { title: 'Text Display', parts: ['view.display'] },
      'view.bars',
      'view.language',
      'view.documents',
      'view.info',
      { title: 'Inspect', isJoined: true, parts: ['file.inspect'] },
    ],
  },
  {
    title: 'Search',
    parts: [
      'search.find',
      'search.next',
      { title: 'Use Selection', isJoined: true, parts: ['search.selection'] },
      { title: 'Replace', parts: ['search.replace'] },
      { title: 'Patterns', parts: ['search.patterns'] },
      'search.go',
      { title: 'Functions', isJoined: true, parts: ['search.functions', 'search.reference'] },
      { title: 'Markers and Jumps', parts: ['search.markers', 'search.jumps'] },
      { title: 'Results', parts: ['search.results', 'search.files'] },
      { title: 'Compare', parts: ['search.compare', 'search.differences'] },
    ],
  },
  {
    title: 'Window',
    parts: [
      'window.split',
      'window.focus',
      'window.arrange',
      { title: 'Resize', isJoined: true, parts: ['window.resize'] },
      'window.palettes',
    ],
  },
  {
    title: '#!',
    parts: [
      'script.run',
      'script.filter',
      { title: 'Unix Filters', parts: ['script.filters'] },
      { title: 'Scripts', parts: ['script.scripts'] },
      'script.record',
    ],
  },
  { title: 'Tools', parts: ['tools.plug-ins', 'tools.manage'] },
  { title: 'Help', parts: ['help.find', 'help.read'] },
] as const satisfies readonly MenuOutline[];

type SectionsOf<Part> = Part extends { readonly parts: readonly (infer Inner)[] }
  ? SectionsOf<Inner>
  : Part;

export type MenuSection = SectionsOf<(typeof MENUS)[number]>;

/** The titles of the menus that lead to a section: `['Edit', 'Select']`. */
export function menuPath(section: MenuSection, menus: MenuOutline['parts'] = MENUS): string[] {
  for (const menu of menus) {
    if (typeof menu === 'string') continue;
    if (menu.parts.includes(section)) return [menu.title];
    const inner = menuPath(section, menu.parts);
    if (inner.length > 0) return [menu.title, ...inner];
  }
  return [];
}
