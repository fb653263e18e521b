import type { Command } from '../command.ts';
import { optionToggle } from '../window/display.ts';
import { characterCommands } from './characters.ts';
import { exchangingCommands } from './exchanging.ts';
import { info } from './info.ts';
import { lineCommands } from './lines.ts';
import { wrappingCommands } from './wrapping.ts';

export const TEXT_COMMANDS: readonly Command[] = [
  ...exchangingCommands,
  ...characterCommands,
  optionToggle('Smart Quotes', 'smartQuotes', 'text.quotes'),
  ...wrappingCommands,
  ...lineCommands,
  info,
];
