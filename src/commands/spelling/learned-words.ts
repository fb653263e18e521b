/** The user's dictionary: a word on each line, and comments that start with `#`. */
import { statSync } from 'node:fs';
import { mkdir } from 'node:fs/promises';
import { Text } from '../../buffer/text.ts';
import { readConfigText } from '../../editor/settings/config-file.ts';
import { PLAIN_UTF8 } from '../../io/file-form.ts';
import { locate } from '../../io/locate.ts';
import { writeText } from '../../io/write-text.ts';
import { UserError, causeOf, errorCode } from '../../runtime/errors.ts';
import { configPath } from '../../runtime/folders.ts';
import { UNWATCHED } from '../../runtime/job.ts';
import { asSpelt } from '../../spelling/words.ts';

const FILE_NAME = 'dictionary.txt';
const HEADING = '# tw dictionary, version 1: one word on each line';

function readLines(): string[] {
  try {
    return readConfigText(FILE_NAME)
      .trimEnd()
      .split(/\r\n?|\n/);
  } catch (error) {
    if (errorCode(error) === 'ENOENT') return [HEADING];
    throw new UserError(`${configPath(FILE_NAME)}: ${causeOf(error)}`);
  }
}

const wordOn = (line: string): string => asSpelt(line.trim());

export class LearnedWords {
  private words = new Set<string>();
  private stamp = '';

  /** Takes in what an edit by hand or another tw has done to the file. */
  refresh(): this {
    const stats = statSync(configPath(FILE_NAME), { throwIfNoEntry: false });
    const stamp = `${stats?.ino} ${stats?.size} ${stats?.mtimeMs}`;
    if (stamp !== this.stamp) this.words = new Set(readLines().map(wordOn));
    this.stamp = stamp;
    return this;
  }

  /** A word learned in lower case may also start a sentence, and any may be a possessive. */
  has(word: string): boolean {
    const forms = [word, word.replace(/'s$/, '')];
    return forms.some((form) => this.words.has(form) || this.words.has(form.toLowerCase()));
  }

  async learn(word: string): Promise<void> {
    const lines = readLines();
    if (!lines.map(wordOn).includes(word)) await this.store([...lines, word]);
  }

  async unlearn(word: string): Promise<void> {
    const lines = readLines();
    const kept = lines.filter((line) => ![word, word.toLowerCase()].includes(wordOn(line)));
    if (kept.length === lines.length) throw new UserError(`“${word}” is not in your dictionary`);
    await this.store(kept);
  }

  private async store(lines: readonly string[]): Promise<void> {
    await mkdir(configPath(), { recursive: true });
    const text = Text.of(`${lines.join('\n')}\n`);
    await writeText(locate(configPath(FILE_NAME)), text, PLAIN_UTF8, UNWATCHED);
    this.refresh();
  }
}
