import type { Editor, Severity } from '../editor/editor.ts';

export interface Message {
  readonly text: string;
  readonly severity: Severity;
}

/** What the editor has told the user. */
export class Messages {
  /** Everything since the last key. Plain news replaces earlier news; trouble stays. */
  current: Message[] = [];
  /** The latest warnings and errors, for one that a key swept away unread. */
  readonly log: Message[] = [];
  /** What a command that is waiting for a key asks. */
  prompt: string | undefined;

  constructor(editor: Editor) {
    editor.notified.on((text, severity) => {
      const kept = this.current.filter((old) => old.severity !== 'info' && old.text !== text);
      this.current = [...kept, { text, severity }];
      if (severity !== 'info' && this.log.push({ text, severity }) > 200) this.log.shift();
    });
  }

  clear(): void {
    this.current = [];
  }
}
