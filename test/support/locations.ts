import { build } from 'esbuild';
import { execFile } from 'node:child_process';
import { chmodSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { promisify } from 'node:util';
import { onTestFinished, vi } from 'vitest';
import type { Location, WriteOptions } from '../../src/io/location.ts';
import {
  installRemoteQuestions,
  type Answer,
  type Confirmation,
  type Prompt,
} from '../../src/io/remote/questions.ts';
import { UNWATCHED } from '../../src/runtime/job.ts';
import { packagePath } from '../../src/runtime/loading.ts';
import { scratchFolder } from './scratch.ts';

export async function contentsAt(location: Location): Promise<string> {
  const chunks: Uint8Array[] = [];
  for await (const chunk of location.read(UNWATCHED)) chunks.push(chunk);
  return Buffer.concat(chunks).toString();
}

export function saveTo(location: Location, text: string, options?: WriteOptions) {
  return location.write(() => [Buffer.from(text)], UNWATCHED, options);
}

/** Answers connecting's questions in turn, dismisses any more, and returns those asked. */
export function answerWith(...answers: (boolean | string | Answer)[]) {
  const asked: (Confirmation | Prompt)[] = [];
  installRemoteQuestions({
    async confirm(question) {
      asked.push(question);
      return answers.shift() === true;
    },
    async prompt(question) {
      asked.push(question);
      const answer = answers.shift() as string | Answer | undefined;
      return typeof answer === 'string' ? { text: answer } : answer;
    },
  });
  onTestFinished(() => installRemoteQuestions(undefined));
  return asked;
}

export function setVariable(name: string, value: string) {
  vi.stubEnv(name, value);
  onTestFinished(() => void vi.unstubAllEnvs());
}

/** Puts a shell script first on $PATH for the current test, and returns its folder. */
export function fakeProgram(name: string, script: string) {
  const folder = scratchFolder({ [name]: `#!/bin/sh\n${script}\n` });
  chmodSync(join(folder, name), 0o755);
  setVariable('PATH', folder + delimiter + process.env.PATH);
  return folder;
}

/** Makes a program of `script`, which imports from the package's root, and returns its path. */
export async function bundle(script: string): Promise<string> {
  const outfile = join(scratchFolder(), 'script.cjs');
  const stdin = { contents: script, resolveDir: packagePath('') };
  const supported = { 'dynamic-import': false };
  await build({
    stdin,
    outfile,
    supported,
    bundle: true,
    platform: 'node',
    packages: 'external',
    logLevel: 'error',
  });
  return outfile;
}

/** Runs `script` as a process of its own, and returns its output. */
export async function runBundled(script: string): Promise<string> {
  const env = { ...process.env, NODE_PATH: packagePath('node_modules') };
  return (
    await promisify(execFile)(process.execPath, [await bundle(script)], { env, timeout: 25_000 })
  ).stdout;
}
