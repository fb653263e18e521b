import type { Command as Parser } from 'commander';

const escaped = (text: string): string =>
  text.replaceAll('\\', '\\e').replaceAll('-', '\\-').replace(/^[.']/gm, '\\&$&');

function optionsOf(parser: Parser, skipped: readonly string[] = []): string[] {
  const help = parser.createHelp();
  return help
    .visibleOptions(parser)
    .filter(({ long }) => !skipped.includes(long ?? ''))
    .flatMap((option) => [
      '.TP',
      `\\fB${escaped(option.flags)}\\fR`,
      escaped(help.optionDescription(option)),
    ]);
}

/** What `--help` prints after the options: examples, and the meaning of the exit status. */
function epilogueOf(parser: Parser): string[] {
  let text = '';
  parser.emit('afterHelp', {
    error: false,
    command: parser,
    write: (part: string) => (text += part),
  });
  return text.trim() ? ['.PP', '.nf', escaped(text.trim()), '.fi'] : [];
}

export function manPage(parser: Parser, others: readonly string[]): string {
  const name = parser.name();
  const subcommands = parser.commands.toSorted((a, b) => (a.name() < b.name() ? -1 : 1));
  const lines = [
    `.TH ${name.toUpperCase()} 1 "" "tw" "User Commands"`,
    '.SH NAME',
    `${name} \\- ${escaped(
      parser
        .description()
        .replace(/\.( .*)?$/, '')
        .replace(/^./, (first) => first.toLowerCase()),
    )}`,
    '.SH SYNOPSIS',
    `.B ${name}`,
    escaped(parser.usage()),
    '.SH DESCRIPTION',
    escaped(parser.description()),
    ...epilogueOf(parser),
    '.SH OPTIONS',
    ...optionsOf(parser),
    ...(subcommands.length > 0 ? ['.SH COMMANDS'] : []),
    ...subcommands.flatMap((subcommand) => [
      `.SS ${escaped(`${subcommand.name()} ${subcommand.usage()}`)}`,
      escaped(subcommand.description()),
      ...optionsOf(subcommand, ['--help', '--safe']),
      ...epilogueOf(subcommand),
    ]),
    '.SH FILES',
    '.TP',
    '.I $XDG_CONFIG_HOME/tw',
    'Settings, keys, languages, filters, scripts and plug\\-ins. By default ~/.config/tw.',
    '.TP',
    '.I $XDG_STATE_HOME/tw',
    'Recovery journals, histories and backups. By default ~/.local/state/tw.',
    '.SH SEE ALSO',
    `${others.map((other) => `\\fB${other}\\fR(1)`).join(', ')}, and the docs folder of the package.`,
  ];
  return `${lines.join('\n')}\n`;
}
