import { isatty } from 'node:tty';
import { encode } from '../buffer/utf8.ts';
import { writeFully } from '../io/standard-output.ts';
import { counted } from '../runtime/wording.ts';
import type { Finding, Hit } from '../search/searcher.ts';
import type { TroubledFile } from '../search/walk.ts';
import { printable } from '../text/width.ts';
import { complain } from './program.ts';
import type { TwfindOptions } from './twfind-options.ts';

const COLOURS = { path: 35, line: 32, match: '1;31', '+': 32, '-': 31, '@': 36 };
const PROGRESS_MILLISECONDS = 500;

function shellWord(word: string): string {
  return /^[\w/.,:@%=+-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

/** Standard output and error. A terminal gets colours, and never a file's control characters. */
export class Output {
  readonly isTerminal = isatty(1);
  hasFailed = false;
  private readonly hasColour =
    this.isTerminal && !process.env.NO_COLOR && process.env.TERM !== 'dumb';
  private readonly showsProgress = isatty(2) && process.env.TERM !== 'dumb';
  private nextProgress = Date.now() + PROGRESS_MILLISECONDS;
  private isProgressShown = false;

  constructor(private readonly options: TwfindOptions) {}

  write(content: string | Buffer): void {
    this.clearProgress();
    writeFully(1, typeof content === 'string' ? encode(content) : content);
  }

  say(message: string): void {
    this.write(`${this.shown(message)}\n`);
  }

  warn({ path, problem }: TroubledFile): void {
    this.clearProgress();
    complain('twfind', `${path || '.'}: ${problem}`);
  }

  fail(file: TroubledFile): void {
    this.warn(file);
    this.hasFailed = true;
  }

  progress(doing: string, files: number): void {
    if (!this.showsProgress || Date.now() < this.nextProgress) return;
    writeFully(2, Buffer.from(`\r\x1b[K${doing}… ${counted(files, 'file')}`));
    this.isProgressShown = true;
    this.nextProgress = Date.now() + PROGRESS_MILLISECONDS / 4;
  }

  clearProgress(): void {
    if (this.isProgressShown) writeFully(2, Buffer.from('\r\x1b[K'));
    this.isProgressShown = false;
  }

  finding({ path, hits }: Finding): void {
    const name = this.shown(path, 'path');
    const lines = hits.length > 0 ? hits.map((hit) => this.describe(path, name, hit)) : [name];
    const end = this.options.null ? '\0' : '\n';
    this.write(lines.join(end) + end);
  }

  patch(patch: Buffer): void {
    if (!this.isTerminal) return this.write(patch);
    const lines = patch.toString().split('\n');
    const shown = lines.map((line) =>
      this.shown(
        line,
        (['+', '-', '@'] as const).find((sign) => sign === line[0]),
      ),
    );
    this.write(shown.join('\n'));
  }

  private describe(path: string, name: string, { line, message, emphasis }: Hit): string {
    const { extract, rewrite, editorCommands, suppressContext } = this.options;
    if (extract || rewrite !== undefined) return this.shown(message);
    if (editorCommands)
      return this.shown(`tw +${line} ${shellWord(path.replace(/^[-+]/, './$&'))}`);
    const place = `${name}:${this.shown(String(line), 'line')}`;
    if (suppressContext) return place;
    if (!this.hasColour) return `${place}: ${this.shown(message)}`;
    const [from, to] = emphasis!;
    const matched = this.shown(message.slice(from, to), 'match');
    return `${place}: ${this.shown(message.slice(0, from))}${matched}${this.shown(message.slice(to))}`;
  }

  private shown(text: string, role?: keyof typeof COLOURS): string {
    if (!this.isTerminal) return text;
    const safe = text.split('\t').map(printable).join('\t');
    return role && this.hasColour ? `\x1b[${COLOURS[role]}m${safe}\x1b[m` : safe;
  }
}
