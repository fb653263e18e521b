/** What the four programs share: how they fail, and how they read their arguments. */
import type { Command as Parser } from 'commander';
import { writeFully } from '../io/standard-output.ts';
import { describeError, errorCode, isCancellation } from '../runtime/errors.ts';
import { VERSION } from '../runtime/version.ts';
import { printable } from '../text/width.ts';

export const FAILURE = 2;

export function complain(program: string, message: string): void {
  try {
    writeFully(2, Buffer.from(`${program}: ${printable(message)}\n`));
  } catch {
    // There is nowhere left to say so.
  }
}

/** Ends the program with one line and no stack trace, or quietly if its reader has gone. */
export function fail(program: string, error: unknown): never {
  if (errorCode(error) === 'EPIPE') process.exit(0);
  if (process.env.TW_DEBUG) console.error(error);
  complain(program, isCancellation(error) ? 'cancelled' : describeError(error));
  process.exit(FAILURE);
}

export function runProgram(program: string, main: (words: string[]) => Promise<void>): void {
  main(process.argv.slice(2)).catch((error) => fail(program, error));
}

/** Gives a parser the version switches of TextWrangler's tools, and our way of failing. */
export function standardised(parser: Parser): Parser {
  const program = parser.name();
  const print = (text: string): void => {
    try {
      writeFully(1, Buffer.from(text));
    } catch (error) {
      fail(program, error);
    }
  };
  return parser
    .helpOption('-h, --help', 'show this help')
    .version(`${program} ${VERSION}`, '-v, --version', 'show the name and version')
    .option('-V, --short-version', 'show the version alone')
    .on('option:short-version', () => (print(`${VERSION}\n`), process.exit(0)))
    .configureOutput({
      writeOut: print,
      outputError: (text) =>
        complain(
          program,
          text
            .replace(/^error: /, '')
            .trim()
            .replace(/\s*\n/g, ' '),
        ),
    })
    .exitOverride(({ exitCode }) => process.exit(exitCode === 0 ? 0 : FAILURE));
}
