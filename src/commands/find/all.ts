import type { Command } from '../command.ts';
import { REPLACING_COMMANDS } from './replacing.ts';

export const FIND_COMMANDS: readonly Command[] = [...REPLACING_COMMANDS];
