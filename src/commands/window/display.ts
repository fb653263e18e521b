import { SETTINGS } from '../../editor/settings/declarations.ts';
import type { DocumentOptions, SettingValues } from '../../editor/settings/declarations.ts';
import { type Command, command } from '../command.ts';
import type { MenuSection } from '../menus.ts';
import { textOptions } from './text-options.ts';

type FlagNames<Of> = { [Name in keyof Of]: Of[Name] extends boolean ? Name : never }[keyof Of];

/** A command that turns an option of the front document on and off. */
export function optionToggle(
  title: string,
  name: FlagNames<DocumentOptions>,
  menu: MenuSection = 'view.display',
): Command {
  return command({
    title,
    summary: `Turn “${SETTINGS[name].label}” on or off for this document.`,
    menu,
    isChecked: ({ document }) => document.option(name),
    run({ document, view }) {
      document.options[name] = !document.option(name);
      view.viewport.reveal(view.cursor);
    },
  });
}

function barToggle(title: string, name: FlagNames<SettingValues>): Command {
  return command({
    title,
    summary: `Show or hide the ${SETTINGS[name].label.toLowerCase()}.`,
    menu: 'view.bars',
    isChecked: ({ editor }) => editor.settings.get(name),
    run: ({ editor: { settings } }) => settings.override(name, !settings.get(name)),
  });
}

export const displayCommands: Command[] = [
  optionToggle('Soft Wrap Text', 'softWrap'),
  optionToggle('Show Line Numbers', 'showLineNumbers'),
  optionToggle('Highlight Current Line', 'highlightCurrentLine'),
  optionToggle('Show Page Guide', 'showPageGuide'),
  optionToggle('Show Tab Stops', 'showTabStops'),
  optionToggle('Show Invisibles', 'showInvisibles'),
  optionToggle('Show Spaces', 'showSpaces'),
  barToggle('Show Navigation Bar', 'showNavigationBar'),
  barToggle('Show Status Bar', 'showStatusBar'),
  barToggle('Show Scroll Bar', 'showScrollBar'),
  barToggle('Show Key Hints', 'showKeyHints'),
  textOptions,
];
