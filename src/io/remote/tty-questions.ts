import { closeSync, openSync, writeSync } from 'node:fs';
import { printable } from './printable.ts';
import { NobodyToAsk, type RemoteQuestions } from './questions.ts';

/** Asks on /dev/tty, which leaves the standard streams of a command-line program to its data. */
export const TTY_QUESTIONS: RemoteQuestions = {
  confirm: ({ title, lines, accept }) => askYesOrNo([title, ...lines], accept),

  async prompt({ title, lines, label, isSecret, offersKeychain }) {
    const text = await askLine([title, ...lines], `${label}: `, isSecret);
    if (text === undefined) return undefined;
    return {
      text,
      useKeychain: offersKeychain && (await askYesOrNo([], 'Remember in the keychain')),
    };
  },
};

async function askYesOrNo(lines: string[], action: string): Promise<boolean> {
  return /^y(es)?$/i.test((await askLine(lines, `${action}? [y/N] `, false))?.trim() ?? '');
}

/** `undefined` on Ctrl-C, Ctrl-D or a hang-up. */
async function askLine(
  lines: string[],
  label: string,
  isSecret: boolean,
): Promise<string | undefined> {
  const [{ createInterface }, { Writable }, { ReadStream }] = await Promise.all([
    import('node:readline'),
    import('node:stream'),
    import('node:tty'),
  ]);
  const screen = openTerminal('w');
  const input = new ReadStream(openTerminal('r'));
  const output = new Writable({
    write(chunk: Buffer, _encoding, done) {
      if (!isSecret) writeSync(screen, chunk);
      done();
    },
  });
  // This turns the echo off, so it comes before the label invites any typing.
  const editor = createInterface({ input, output, terminal: true, historySize: 0 });
  try {
    writeSync(screen, lines.map((line) => `${printable(line)}\n`).join(''));
    if (isSecret) writeSync(screen, printable(label));
    return await new Promise((resolve) => {
      editor.on('close', () => resolve(undefined)).on('error', () => resolve(undefined));
      editor.question(printable(label), resolve);
    });
  } finally {
    editor.close();
    input.destroy();
    if (isSecret) writeSync(screen, '\n');
    closeSync(screen);
  }
}

function openTerminal(flags: 'r' | 'w'): number {
  try {
    return openSync('/dev/tty', flags);
  } catch {
    throw new NobodyToAsk();
  }
}
