import type { Editor } from '../../editor/editor.ts';
import { flag, text } from '../../editor/parameters.ts';
import type { RemoteQuestions } from '../../io/remote/questions.ts';
import { attached } from '../../runtime/attached.ts';
import { isCancellation } from '../../runtime/errors.ts';

/** A server may send a whole sentence as its prompt. That goes above the field. */
const LONGEST_LABEL = 20;

const openQuestions = attached<Editor, Set<unknown>>(() => new Set());

/** Keys are answering a server's question. They may be a password, so nothing may record them. */
export const isLoggingIn = (editor: Editor): boolean => openQuestions(editor).size > 0;

/** `undefined` if the question is dismissed. */
async function answerTo<Answer>(
  editor: Editor,
  ask: () => Promise<Answer>,
): Promise<Answer | undefined> {
  try {
    return await editor.host.interrupt(() => {
      openQuestions(editor).add(ask);
      return ask().finally(() => openQuestions(editor).delete(ask));
    });
  } catch (error) {
    if (!isCancellation(error)) throw error;
    return undefined;
  }
}

/** Puts the questions that arise while connecting as the editor's own dialogs. */
export function questionsThrough(editor: Editor): RemoteQuestions {
  return {
    async confirm({ title, lines, accept }) {
      const question = { title, message: lines.join('\n'), answers: [accept], isRisky: true };
      return (await answerTo(editor, () => editor.host.choose(question))) !== undefined;
    },
    prompt({ title, lines, label, isSecret, offersKeychain }) {
      const fits = label.length > 0 && label.length <= LONGEST_LABEL;
      const parameters = {
        text: text({ label: fits ? label : 'Answer', role: isSecret ? 'secret' : undefined }),
        useKeychain: flag({ label: 'Remember it in the keychain', hidden: !offersKeychain }),
      };
      const message = (fits ? lines : [...lines, label]).join('\n');
      return answerTo(editor, () => editor.host.ask({ title, message, parameters }));
    },
  };
}
