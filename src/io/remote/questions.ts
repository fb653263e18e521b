import { Cancelled, UserError } from '../../runtime/errors.ts';

export interface Confirmation {
  readonly title: string;
  /** Plain lines, which may quote a server. */
  readonly lines: readonly string[];
  /** The label of the answer that goes ahead: "Trust". It should not be the default. */
  readonly accept: string;
}

export interface Prompt {
  readonly title: string;
  /** Plain lines, which may quote a server. */
  readonly lines: readonly string[];
  readonly label: string;
  /** What is typed must not be shown, nor kept in any history. */
  readonly isSecret: boolean;
  /** Offer to remember the answer in the system's keychain. */
  readonly offersKeychain: boolean;
}

export interface Answer {
  readonly text: string;
  readonly useKeychain?: boolean;
}

/** How connecting asks the user. Only one question is put at a time. */
export interface RemoteQuestions {
  confirm(question: Confirmation): Promise<boolean>;
  /** `undefined` if dismissed. */
  prompt(question: Prompt): Promise<Answer | undefined>;
}

/** An answer is needed, and there is nobody to give it. */
export class NobodyToAsk extends UserError {}

let installed: RemoteQuestions | undefined;
let lastQuestion: Promise<unknown> = Promise.resolve();

/** A program calls this once. Until then, whatever needs an answer is refused. */
export function installRemoteQuestions(questions: RemoteQuestions | undefined): void {
  installed = questions;
}

/** Returns only on a yes. `need` says what is wrong, for when there is nobody to ask. */
export async function confirm(question: Confirmation, need: string): Promise<void> {
  if (!(await inTurn((questions) => questions.confirm(question), need))) throw new Cancelled();
}

export async function prompt(question: Prompt, need: string): Promise<Answer> {
  const answer = await inTurn((questions) => questions.prompt(question), need);
  if (!answer) throw new Cancelled();
  return answer;
}

async function inTurn<Value>(
  ask: (questions: RemoteQuestions) => Promise<Value>,
  need: string,
): Promise<Value> {
  const asked = lastQuestion.then(() => {
    if (!installed) throw new NobodyToAsk();
    return ask(installed);
  });
  lastQuestion = asked.catch(() => {});
  try {
    return await asked;
  } catch (error) {
    if (!(error instanceof NobodyToAsk)) throw error;
    throw new NobodyToAsk(`${need}, and there is no terminal to ask on`);
  }
}
