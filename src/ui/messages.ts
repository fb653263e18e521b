import type { Editor, Severity } from '../editor/editor.ts';

export interface Message {
  readonly text: string;
  readonly severity: Severity;
  /** Until this time, `clear` keeps it. */
  readonly staysUntil?: number;
}

/** For so long, keys leave alone trouble that comes out of the background while the user types. */
const READING_MILLISECONDS = 4000;

/** What the editor has told the user. */
export class Messages {
  /** Everything since the last key. Plain news replaces earlier news; trouble stays. */
  current: Message[] = [];
  /** The latest warnings and errors, for one that a key swept away unread. */
  readonly log: Message[] = [];
  /** What a command that is waiting for a key asks. */
  prompt: string | undefined;
  private hasTypedOn = false;

  constructor(private readonly editor: Editor) {
    editor.notified.on((text, severity) => {
      const kept = this.current.filter((old) => old.severity !== 'info' && old.text !== text);
      const stay = this.hasTypedOn &&
        severity !== 'info' && { staysUntil: Date.now() + READING_MILLISECONDS };
      this.current = [...kept, { text, severity, ...stay }];
      if (severity !== 'info' && this.log.push({ text, severity }) > 200) this.log.shift();
    });
  }

  /** A key has come from the terminal, though it may have to wait. */
  noteTyping(): void {
    this.hasTypedOn = this.editor.tasks.isInBackground;
  }

  /** For each key and click, when its turn comes. */
  clear(): void {
    this.noteTyping();
    this.current = this.current.filter(({ staysUntil = 0 }) => staysUntil > Date.now());
  }
}
