// Passwords go to `security` and `secret-tool` on standard input: anybody can read a command line.

import { execFile } from 'node:child_process';
import { findProgram } from '../local/paths.ts';

const SERVICE = 'tw';
/** Long enough for the user to unlock the keychain. */
const PATIENCE_MILLISECONDS = 60_000;

const isMac = () => process.platform === 'darwin';
const keychainProgram = () => findProgram(isMac() ? 'security' : 'secret-tool');

export function hasKeychain(): boolean {
  return keychainProgram() !== undefined;
}

/** `undefined` if the keychain is missing or locked, or has nothing for the account. */
export async function lookUpPassword(url: string): Promise<string | undefined> {
  const words = isMac()
    ? ['find-generic-password', '-s', SERVICE, '-a', keyOf(url), '-w']
    : ['lookup', 'service', SERVICE, 'account', keyOf(url)];
  try {
    return decodeURIComponent((await run(words, '')).trim()) || undefined;
  } catch {
    return undefined;
  }
}

/** Says whether the keychain took it. */
export async function storePassword(url: string, password: string): Promise<boolean> {
  const [key, secret] = [keyOf(url), plainWord(password)];
  const stored = isMac()
    ? run(['-i'], `add-generic-password -U -s ${SERVICE} -a ${key} -w ${secret}\n`)
    : run(['store', `--label=${SERVICE}: ${key}`, 'service', SERVICE, 'account', key], secret);
  // `security -i` succeeds whatever becomes of its commands.
  await stored.catch(() => {});
  return (await lookUpPassword(url)) === password;
}

/** `security` splits its input into words, and prints what is not ASCII as hexadecimal. */
function plainWord(text: string): string {
  return encodeURIComponent(text).replaceAll("'", '%27');
}

function keyOf(url: string): string {
  return url.replace(/[^\w:/@.%[\]-]+/g, plainWord);
}

function run(words: string[], input: string): Promise<string> {
  return new Promise((resolve, reject) => {
    const program = keychainProgram();
    if (!program) return reject(new Error('There is no keychain'));
    const child = execFile(program, words, { timeout: PATIENCE_MILLISECONDS }, (error, output) =>
      error ? reject(error) : resolve(output),
    );
    child.stdin?.on('error', () => {}).end(input);
  });
}
