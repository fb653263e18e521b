import type { Command } from '../command.ts';
import { balance } from './balancing.ts';
import { choosingCommands } from './choosing.ts';
import { unComment } from './commenting.ts';
import { findDefinition } from './definitions.ts';
import { functionCommands } from './functions.ts';

export const LANGUAGES_COMMANDS: readonly Command[] = [
  ...choosingCommands,
  balance,
  unComment,
  ...functionCommands,
  findDefinition,
];
