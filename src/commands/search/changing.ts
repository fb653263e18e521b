import type { Editor } from '../../editor/editor.ts';
import { changeOn } from '../../editor/files/waiting.ts';
import { choice } from '../../editor/parameters.ts';
import { attached } from '../../runtime/attached.ts';
import { UserError } from '../../runtime/errors.ts';
import type { Plan } from '../../search/file-change.ts';
import type { Operation } from './applier.ts';

export type Saving = 'save' | 'leave-open' | 'confirm';

/** What becomes of the changes of a command that works on many files. */
export const SAVING_PARAMETER = choice({
  label: 'Changes',
  choices: {
    review: 'Review first',
    save: 'Save',
    'leave-open': 'Leave open',
    confirm: 'Confirm each file',
  },
  initial: 'review',
});

interface ChangingState {
  /** What this editor has done to many files and not undone, the latest last. */
  readonly operations: Operation[];
  isUnderWay?: boolean;
  /** Lets the user leave changes out of a plan, and say what is to become of the rest. */
  review(title: string, plan: Plan): Promise<Saving>;
}

export const changingOf = attached<Editor, ChangingState>(() => ({
  operations: [],
  review: () => Promise.reject(new UserError('There is no terminal to review the changes on')),
}));

/** Keys flow while a server's files are changed, but the records of two changes must not cross. */
export function requireNoChange(editor: Editor): void {
  if (changingOf(editor).isUnderWay) throw new UserError('Many files are still being changed');
}

export const changeMany: typeof changeOn = async (editor, ...task) => {
  const state = changingOf(editor);
  requireNoChange(editor);
  state.isUnderWay = true;
  return changeOn(editor, ...task).finally(() => (state.isUnderWay = false));
};
