import { InvalidArgumentError, Option, Command as Parser } from 'commander';
import type { Command } from '../commands/command.ts';
import { batchParameters, batchValues } from '../commands/text/batch.ts';
import { type AnyValues, type Parameter, problemWith } from '../editor/parameters.ts';
import { UserError } from '../runtime/errors.ts';
import { standardised } from './program.ts';

/** What a command line asks for. */
export interface Request {
  readonly command: Command;
  readonly values: AnyValues;
  readonly files: readonly string[];
  readonly inPlace: boolean;
  readonly encoding: string | undefined;
}

const SAFE = ['--safe', 'load no plug-ins'] as const;

function kebabCase(name: string): string {
  return name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
}

function describe({ label, help }: Parameter): string {
  const phrase = (words: string): string =>
    words.replace(/^[A-Z](?![A-Z])/, (capital) => capital.toLowerCase()).replace(/\.$/, '');
  return help ? `${phrase(label)}: ${phrase(help)}` : phrase(label);
}

function valueOf(parameter: Parameter, written: string): unknown {
  const isNumber = parameter.kind === 'integer' && /^[-+]?\d+$/.test(written);
  const value = isNumber ? Number(written) : written;
  const problem = problemWith(parameter, value);
  if (problem) throw new InvalidArgumentError(`It ${problem}.`);
  return value;
}

function optionFor(name: string, parameter: Parameter): Option | undefined {
  const [long, description] = [kebabCase(name), describe(parameter)];
  const taking = (placeholder: string): Option => {
    const option = new Option(`--${long} <${placeholder}>`, description);
    return parameter.initial === '' ? option : option.default(parameter.initial);
  };
  const parse = (written: string): unknown => valueOf(parameter, written);
  switch (parameter.kind) {
    case 'flag':
      return parameter.initial
        ? new Option(`--no-${long}`, `turn off ${description}`)
        : new Option(`--${long}`, description);
    case 'integer':
      return taking('number').argParser(parse);
    case 'choice':
      return taking('choice').choices(Object.keys(parameter.choices));
    case 'text':
      return taking(parameter.role === 'path' ? 'path' : 'text')
        .argParser(parse)
        .makeOptionMandatory(Boolean(parameter.required) && !parameter.when);
    case 'data':
      return undefined;
  }
}

function addSubcommand(parent: Parser, command: Command, act: (request: Request) => void): void {
  const { id, summary, parameters } = command;
  const { positional, needsNoInput, report, examples } = command.batch!;
  const parser = parent.command(id).description(summary);
  if (positional) parser.argument(`<${kebabCase(positional)}>`, describe(parameters[positional]!));
  const options = Object.entries(batchParameters(command)).flatMap(([name, parameter]) => {
    const option = name !== positional && optionFor(name, parameter);
    return option ? [{ name, option }] : [];
  });
  for (const { option } of options) parser.addOption(option);
  const addShared = (flags: string, description: string): void => {
    const option = new Option(flags, description);
    if (!parser.options.some(({ long }) => long === option.long)) parser.addOption(option);
  };
  if (!needsNoInput) {
    parser.argument(
      '[file...]',
      `${report ? 'files' : 'files, folders'} or URLs (default: standard input)`,
    );
    if (!report) addShared('-i, --in-place', 'save each file instead of printing the result');
    addShared('-e, --encoding <name>', 'read the input in this encoding instead of detecting it');
  }
  addShared(...SAFE);
  const lines = examples.map((example) => `  twtext ${id} ${example}`.trimEnd());
  parser.addHelpText('after', `\nExamples:\n${lines.join('\n')}`).action(() => {
    const given = parser.opts();
    const values = Object.fromEntries(
      options.map(({ name, option }) => [name, given[option.attributeName()]]),
    );
    const files = [...parser.args];
    if (positional) values[positional] = valueOf(parameters[positional]!, files.shift()!);
    const chosen = batchValues(command, values);
    for (const { name, option } of options) {
      const isGiven = parser.getOptionValueSource(option.attributeName()) === 'cli';
      if (isGiven && parameters[name]!.when?.(chosen) === false) {
        throw new UserError(`${option.long} would do nothing with the other options as they are`);
      }
    }
    act({
      command,
      values: chosen,
      files,
      inPlace: given.inPlace === true,
      encoding: given.encoding,
    });
  });
}

/** A subcommand for each of the commands that can run without a screen. */
export function twtextParser(
  commands: readonly Command[],
  act: (request: Request) => void = () => {},
): Parser {
  const parser = standardised(new Parser('twtext'))
    .description("Run one of tw's commands on files, URLs or standard input.")
    .usage('COMMAND [options] [FILE | URL]...')
    .option(...SAFE)
    .enablePositionalOptions()
    .configureHelp({ subcommandTerm: (subcommand) => subcommand.name(), sortSubcommands: true })
    .helpCommand('help [command]', "Show a command's options and examples.");
  for (const command of commands) if (command.batch) addSubcommand(parser, command, act);
  return parser;
}
