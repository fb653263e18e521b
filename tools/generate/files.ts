import { twParser } from '../../src/cli/tw-options.ts';
import { twdiffParser } from '../../src/cli/twdiff-options.ts';
import { twfindParser } from '../../src/cli/twfind-options.ts';
import { twtextParser } from '../../src/cli/twtext-options.ts';
import { settingsSchema } from '../../src/editor/settings/schema.ts';
import { FEATURES } from '../../src/ui/features.ts';
import { bashCompletion, fishCompletion, zshCompletion } from './completions.ts';
import { manPage } from './man-pages.ts';
import { commandsPage, settingsPage } from './reference.ts';

/** The contents of every file that is made from the declarations, by its path. */
export function generatedFiles(): Record<string, string> {
  const commands = FEATURES.flatMap((feature) => feature.commands ?? []);
  const programs = [twParser(), twtextParser(commands), twfindParser(), twdiffParser()];
  const names = programs.map((program) => program.name());
  const manPages = programs.map((program) => [
    `man/${program.name()}.1`,
    manPage(
      program,
      names.filter((name) => name !== program.name()),
    ),
  ]);
  return {
    'docs/commands.md': commandsPage(commands),
    'docs/settings.md': settingsPage(),
    'docs/settings.schema.json': `${JSON.stringify(settingsSchema(), undefined, 2)}\n`,
    'completions/tw.bash': bashCompletion(programs),
    'completions/_tw': zshCompletion(programs),
    'completions/tw.fish': fishCompletion(programs),
    ...Object.fromEntries(manPages),
  };
}
