import type { Editor } from '../../editor/editor.ts';
import { flag, text } from '../../editor/parameters.ts';
import type { RemoteQuestions } from '../../io/remote/questions.ts';
import { isCancellation } from '../../runtime/errors.ts';

/** A server may send a whole sentence as its prompt. That goes above the field. */
const LONGEST_LABEL = 20;

function ignoreDismissal(error: unknown): undefined {
  if (!isCancellation(error)) throw error;
}

/** Puts the questions that arise while connecting as the editor's own dialogs. */
export function questionsThrough(editor: Editor): RemoteQuestions {
  return {
    async confirm({ title, lines, accept }) {
      const question = { title, message: lines.join('\n'), answers: [accept], isRisky: true };
      return (await editor.host.choose(question).catch(ignoreDismissal)) !== undefined;
    },
    prompt({ title, lines, label, isSecret, offersKeychain }) {
      const fits = label.length > 0 && label.length <= LONGEST_LABEL;
      const parameters = {
        text: text({ label: fits ? label : 'Answer', role: isSecret ? 'secret' : undefined }),
        useKeychain: flag({ label: 'Remember it in the keychain', hidden: !offersKeychain }),
      };
      const message = (fits ? lines : [...lines, label]).join('\n');
      return editor.host.ask({ title, message, parameters }).catch(ignoreDismissal);
    },
  };
}
