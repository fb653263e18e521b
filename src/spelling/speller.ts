import { Worker } from 'node:worker_threads';
import { UserError, describeError } from '../runtime/errors.ts';
import { workerPath } from '../runtime/loading.ts';

/** Each is answered in turn with a list of words: those that are wrong, or the suggestions. */
export type SpellingRequest = { readonly check: readonly string[] } | { readonly suggest: string };

const MOST_VERDICTS = 200_000;

/** One dictionary, in a thread of its own so that neither loading nor suggesting delays a key. */
export class Speller {
  private readonly worker: Worker;
  private readonly verdicts = new Map<string, boolean>();
  private readonly waiting: { resolve(words: string[]): void; reject(error: Error): void }[] = [];
  private failure: UserError | undefined;

  constructor(path: string) {
    this.worker = new Worker(workerPath('spelling'), { workerData: path });
    this.worker.on('message', (words: string[]) => {
      this.waiting.shift()!.resolve(words);
      if (this.waiting.length === 0) this.worker.unref();
    });
    this.worker.on('error', (error) => {
      this.failure = new UserError(`Cannot use the dictionary ${path}: ${describeError(error)}`);
      for (const { reject } of this.waiting.splice(0)) reject(this.failure);
    });
    this.worker.unref();
  }

  /** `undefined` for a word that has not been checked lately. */
  isCorrect(word: string): boolean | undefined {
    return this.verdicts.get(word);
  }

  /** Those of the words that the dictionary lacks. */
  async wrongAmong(words: readonly string[]): Promise<Set<string>> {
    if (this.verdicts.size > MOST_VERDICTS) this.verdicts.clear();
    const knownWrong = words.filter((word) => this.verdicts.get(word) === false);
    const check = [...new Set(words.filter((word) => !this.verdicts.has(word)))];
    const wrong = new Set(check.length > 0 ? await this.ask({ check }) : []);
    for (const word of check) this.verdicts.set(word, !wrong.has(word));
    return new Set([...knownWrong, ...wrong]);
  }

  suggestions(word: string): Promise<string[]> {
    return this.ask({ suggest: word });
  }

  close(): void {
    void this.worker.terminate();
  }

  private ask(request: SpellingRequest): Promise<string[]> {
    if (this.failure) return Promise.reject(this.failure);
    this.worker.ref();
    this.worker.postMessage(request);
    return new Promise((resolve, reject) => this.waiting.push({ resolve, reject }));
  }
}
