import type { Command } from '../command.ts';
import { FINDING_COMMANDS } from './finding.ts';
import { JUMP_COMMANDS } from './jumping.ts';
import { MARKER_COMMANDS } from './marking.ts';
import { PATTERN_COMMANDS } from './patterns.ts';
import { REPLACING_COMMANDS } from './replacing.ts';

export const FIND_COMMANDS: readonly Command[] = [
  ...FINDING_COMMANDS,
  ...REPLACING_COMMANDS,
  ...PATTERN_COMMANDS,
  ...MARKER_COMMANDS,
  ...JUMP_COMMANDS,
];
