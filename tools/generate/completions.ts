// Completion scripts for bash, zsh and fish.
import type { Command as Parser, Option } from 'commander';

const HEADER = '# Made by `npm run generate` from the declarations.';

const optionsOf = (parser: Parser): Option[] => parser.createHelp().visibleOptions(parser);
const flagsOf = ({ short, long }: Option): string[] =>
  [short, long].filter((flag) => flag !== undefined);
const quoted = (text: string): string => `'${text.replaceAll("'", "'\\''")}'`;

export function bashCompletion(programs: readonly Parser[]): string {
  const parsers = programs.flatMap((program) => [
    ...program.commands.map((parser) => ({
      pattern: `"${program.name()} ${parser.name()}"`,
      parser,
    })),
    { pattern: `"${program.name()} "*`, parser: program },
  ]);
  const cases = parsers.flatMap(({ pattern, parser }) => [
    `    ${pattern})`,
    `      flags=${quoted(optionsOf(parser).flatMap(flagsOf).join(' '))}`,
    ...optionsOf(parser)
      .filter(({ argChoices }) => argChoices)
      .map(
        ({ long, argChoices }) =>
          `      [[ $3 == ${long} ]] && words=${quoted(argChoices!.join(' '))}`,
      ),
    ...(parser.commands.length > 0
      ? [
          `      ((COMP_CWORD == 1)) && words=${quoted(parser.commands.map((one) => one.name()).join(' '))}`,
        ]
      : []),
    '      ;;',
  ]);
  return `${HEADER}
_tw() {
  local flags words
  case "\${1##*/} \${COMP_WORDS[1]}" in
${cases.join('\n')}
  esac
  [[ $2 == -* ]] && words=$flags
  COMPREPLY=($(compgen -W "$words" -- "$2"))
}
complete -o default -F _tw ${programs.map((program) => program.name()).join(' ')}
`;
}

function zshArguments(parser: Parser, indent: string): string {
  const specifications = optionsOf(parser).flatMap((option) => {
    const description = option.description.replace(/[\\[\]:]/g, '\\$&');
    const action = option.argChoices ? `(${option.argChoices.join(' ')})` : '_files';
    const value = option.required ? `:value:${action}` : '';
    return flagsOf(option).map((flag) =>
      quoted(`${flag}${value && flag === option.long ? '=' : ''}[${description}]${value}`),
    );
  });
  return ['_arguments -s', ...specifications, "'*:file:_files'"].join(` \\\n${indent}  `);
}

export function zshCompletion(programs: readonly Parser[]): string {
  const bodyOf = (program: Parser): string => {
    if (program.commands.length === 0) return `    ${zshArguments(program, '    ')}`;
    const listed = program.commands.map(
      (one) => `        ${quoted(`${one.name()}:${one.description()}`)}`,
    );
    const cases = program.commands.map(
      (one) => `      ${one.name()}) ${zshArguments(one, '      ')} ;;`,
    );
    return `    if ((CURRENT == 2)); then
      local -a listed=(
${listed.join('\n')}
      )
      _describe command listed
      return
    fi
    shift words
    ((CURRENT--))
    case $words[1] in
${cases.join('\n')}
    esac`;
  };
  return `#compdef ${programs.map((program) => program.name()).join(' ')}
${HEADER}
case $service in
${programs.map((program) => `  ${program.name()})\n${bodyOf(program)}\n    ;;`).join('\n')}
esac
`;
}

export function fishCompletion(programs: readonly Parser[]): string {
  const text = (words: string): string => `'${words.replace(/[\\']/g, '\\$&')}'`;
  const optionLines = (parser: Parser, start: string): string[] =>
    optionsOf(parser).map(({ short, long, required, argChoices, description }) => {
      const value = argChoices ? `-x -a ${text(argChoices.join(' '))}` : required && '-r';
      const parts = [start, short && `-s ${short.slice(1)}`, long && `-l ${long.slice(2)}`, value];
      return `${parts.filter(Boolean).join(' ')} -d ${text(description)}`;
    });
  const lines = programs.flatMap((program) => {
    const start = `complete -c ${program.name()}`;
    return [
      ...optionLines(program, start),
      ...program.commands.flatMap((one) => [
        `${start} -n __fish_use_subcommand -f -a ${one.name()} -d ${text(one.description())}`,
        ...optionLines(one, `${start} -n '__fish_seen_subcommand_from ${one.name()}'`),
      ]),
    ];
  });
  return `${HEADER}\n${lines.join('\n')}\n`;
}
