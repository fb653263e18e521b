import { UserError } from '../runtime/errors.ts';
import type { Key } from './keys/key.ts';
import type { Parameters, Values } from './parameters.ts';

export interface Form<Of extends Parameters> {
  readonly title: string;
  readonly message?: string;
  readonly parameters: Of;
  readonly values?: Partial<Values<Of>>;
  /** The label of the default button. */
  readonly accept?: string;
  /** Throws to keep the dialog open with the error's message. */
  validate?(values: Values<Of>): void;
}

export interface Question<Answer extends string> {
  readonly title: string;
  readonly message: string;
  /** The first is the default. Cancel is added. Each has a letter that chooses it. */
  readonly answers: readonly Answer[];
  /** Cancel is the default instead, so that a stray Return destroys nothing. */
  readonly isRisky?: boolean;
}

export interface PickItem<Value> {
  readonly value: Value;
  readonly title: string;
  /** Shown dimmed after the title, and searched when no title matches. */
  readonly detail?: string;
  /** Shown at the right edge: a key, a line number. */
  readonly note?: string;
  /** Explains the item while it is selected. */
  readonly summary?: string;
}

export interface Picking<Value> {
  readonly title: string;
  readonly items: readonly PickItem<Value>[];
  readonly initial?: Value;
  /** What to search for at first. */
  readonly query?: string;
}

/** What commands may ask of the program around them. Dismissing anything throws `Cancelled`. */
export interface Host {
  /** False under `twtext`, where every question is refused. */
  readonly isInteractive: boolean;
  ask<Of extends Parameters>(form: Form<Of>): Promise<Values<Of>>;
  choose<const Answer extends string>(question: Question<Answer>): Promise<Answer>;
  /** A list that narrows as the user types. */
  pick<Value>(picking: Picking<Value>): Promise<Value>;
  /** Shows a prompt and takes the next key, whatever it is. */
  readKey(prompt: string): Promise<Key>;
  /** Shows text to read, until it is closed. */
  show(title: string, content: string): Promise<void>;
  /** The dialog or panel that has the keyboard, if one has. */
  focused(): object | undefined;
  /** Puts questions that the user does not expect, so that no key meant for the text answers. */
  interrupt<Answer>(ask: () => Promise<Answer>): Promise<Answer>;
  /** Gives the terminal back, as the shell left it, while `work` runs. */
  lendTerminal<Result>(work: () => Promise<Result>): Promise<Result>;
  /** Asks the terminal to put text on its machine's clipboard. */
  offerToClipboard(content: Buffer): void;
  exit(status: number): void;
}

const refuse = (what: string): Promise<never> =>
  Promise.reject(new UserError(`${what} needs an answer, and there is no terminal to ask on`));

export const HEADLESS: Host = {
  isInteractive: false,
  ask: ({ title }) => refuse(title),
  choose: ({ message }) => refuse(`"${message}"`),
  pick: ({ title }) => refuse(title),
  readKey: refuse,
  show: async (_title, content) => void process.stderr.write(`${content}\n`),
  focused: () => undefined,
  interrupt: (ask) => ask(),
  lendTerminal: (work) => work(),
  offerToClipboard() {},
  exit: (status) => process.exit(status),
};
