import type { Command } from '../command.ts';
import { PATTERN_COMMANDS } from './patterns.ts';
import { REPLACING_COMMANDS } from './replacing.ts';

export const FIND_COMMANDS: readonly Command[] = [...REPLACING_COMMANDS, ...PATTERN_COMMANDS];
