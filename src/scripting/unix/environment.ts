import { charactersIn } from '../../buffer/counts.ts';
import { lineNumberAt } from '../../buffer/lines.ts';
import type { Offset } from '../../buffer/text.ts';
import type { View } from '../../editor/view.ts';
import { columnAt } from '../../text/columns.ts';

/** The `BB_DOC_*` variables, which tell a program about the document and its selection. */
export function documentVariables({ document, selection, text }: View): NodeJS.ProcessEnv {
  const position = (name: string, offset: Offset): NodeJS.ProcessEnv => ({
    [name]: String(charactersIn(text.counts(0, offset))),
    [`${name}_LINE`]: String(lineNumberAt(text, offset)),
    [`${name}_COLUMN`]: String(columnAt(text, offset, document.option('tabWidth')) + 1),
  });
  return {
    BB_DOC_NAME: document.name,
    BB_DOC_PATH: document.location?.id,
    BB_DOC_LANGUAGE: document.language?.name,
    BB_DOC_MODE: document.language?.mode,
    ...position('BB_DOC_SELSTART', selection.main.from),
    ...position('BB_DOC_SELEND', selection.main.to),
  };
}
