import type { Command } from '../command.ts';

export const LANGUAGES_COMMANDS: readonly Command[] = [];
