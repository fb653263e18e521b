import { stripVTControlCharacters } from 'node:util';
import type { Editor } from '../editor/editor.ts';
import { writeFully } from '../io/standard-output.ts';
import { attached } from '../runtime/attached.ts';

const MOST_KEPT = 100_000;

/** What scripts print, which must reach neither the screen nor the output of `twtext`. */
class ScriptLog {
  text = '';

  constructor(private readonly editor: Editor) {}

  append(printed: string): void {
    if (!this.editor.host.isInteractive) return writeFully(2, Buffer.from(printed));
    const plain = stripVTControlCharacters(printed.slice(-MOST_KEPT));
    this.text += plain;
    if (this.text.length > 2 * MOST_KEPT) this.text = this.text.slice(-MOST_KEPT);
    if (plain.trim()) this.editor.notify(plain.replace(/\s+/g, ' ').trim().slice(0, 200));
  }
}

export const logOf = attached((editor: Editor) => new ScriptLog(editor));
