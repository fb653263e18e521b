import { Text } from '../../buffer/text.ts';
import { Document } from '../../editor/document.ts';
import type { Editor } from '../../editor/editor.ts';
import { Selection } from '../../editor/selection.ts';
import { Spool } from '../../io/spool.ts';
import { attached } from '../../runtime/attached.ts';

export type RunOutput = 'shared' | 'new-document';

const SHARED_TITLE = 'Unix Script Output';

/** The shared document, while no program is writing to it. */
const shared = attached<Editor, { idle?: Document | undefined }>(() => ({}));

/** Shows what a program prints as it comes, in a pane below the one that has the keyboard. */
export class OutputDocument {
  private readonly spool = new Spool();
  private document: Document | undefined;

  constructor(
    private readonly editor: Editor,
    private readonly name: string,
    private readonly kind: RunOutput,
  ) {
    // The last run's output must not pass for this one's, even if this one prints nothing.
    const { idle } = shared(editor);
    const isSpare = idle && editor.documents.includes(idle) && !idle.isModified && !idle.location;
    if (kind !== 'shared' || !isSpare) return;
    shared(editor).idle = undefined;
    idle.reload(Text.empty, idle.form);
    idle.history.clear();
    this.document = idle;
  }

  readonly append = (bytes: Buffer): void => {
    const { editor, spool } = this;
    const known = spool.length;
    spool.append(bytes);
    if (!editor.host.isInteractive) return;
    const title = this.kind === 'shared' ? SHARED_TITLE : `${this.name} output`;
    const document = (this.document ??= editor.add(new Document(editor.settings, title)));
    if (known === 0) this.reveal(document);
    const following = editor.panes.all
      .map(({ view }) => view)
      .filter(
        (view) => view.document === document && view.selection.main.from === view.text.length,
      );
    document.append(spool.text.slice(known));
    for (const view of following) view.select(Selection.single(view.text.length));
  };

  /** With no screen, the output goes where messages do. */
  async finish(): Promise<void> {
    const { editor, spool } = this;
    if (this.kind === 'shared') shared(editor).idle = this.document;
    if (!editor.host.isInteractive && spool.length > 0) {
      await editor.host.show(this.name, spool.text.string().trimEnd());
    }
  }

  private reveal(document: Document): void {
    const { panes } = this.editor;
    if (panes.all.some(({ view }) => view.document === document)) return;
    panes.show(document, panes.split('down'));
  }
}
