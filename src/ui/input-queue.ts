import { decode } from '../buffer/utf8.ts';
import { Emitter } from '../runtime/emitter.ts';
import { MouseRouter } from './mouse-router.ts';
import type { Shell } from './shell.ts';
import type { Point } from './terminal/canvas.ts';
import type { Input, TerminalEvent } from './terminal/events.ts';

/** Keys that follow one another for longer than this get a frame drawn between them. */
const LONGEST_BURST_MILLISECONDS = 50;

/** Hands input over in order, each event only once the one before has had its effect. */
export class InputQueue {
  /** An event is about to be handled. */
  readonly delivering = new Emitter<[Input]>();
  /** Where the mouse is, if the latest input came from it. */
  pointer: Point | undefined;
  private waiting: Input[] = [];
  private next = 0;
  private readonly mouse: MouseRouter;
  private burstEnds: number | undefined;
  private isResting = false;

  constructor(private readonly shell: Shell) {
    this.mouse = new MouseRouter(shell);
    shell.terminal.received.on((events) => this.receive(events));
    shell.editor.tasks.changed.on(() => this.drain());
  }

  get isIdle(): boolean {
    return this.next === this.waiting.length && !this.shell.editor.tasks.holdsInput;
  }

  /** Puts input ahead of whatever is waiting, as if it had just been typed. */
  inject(inputs: readonly Input[]): void {
    this.waiting = [...inputs, ...this.waiting.slice(this.next)];
    this.next = 0;
    queueMicrotask(() => this.drain());
  }

  private receive(events: readonly TerminalEvent[]): void {
    const { shell } = this;
    for (const event of events) {
      if (event.type === 'background') shell.learnBackground(event.isDark);
      else if (event.type === 'extended-keys') shell.keymap.hasExtendedKeys = true;
      else if (event.type === 'focus') shell.refocused.emit();
      else this.waiting.push(event);
    }
    this.drain();
    shell.redraw();
  }

  private drain(): void {
    const { tasks } = this.shell.editor;
    while (this.next < this.waiting.length && !tasks.holdsInput && !this.rests()) {
      this.deliver(this.waiting[this.next++]!);
    }
    if (this.next < this.waiting.length) return this.cancelLongWork();
    [this.waiting, this.next, this.burstEnds] = [[], 0, undefined];
  }

  private rests(): boolean {
    this.burstEnds ??= Date.now() + LONGEST_BURST_MILLISECONDS;
    if (!this.isResting && Date.now() > this.burstEnds) {
      this.isResting = true;
      setImmediate(() => {
        [this.isResting, this.burstEnds] = [false, undefined];
        this.drain();
      });
    }
    return this.isResting;
  }

  /** Cancel jumps the queue, but only for work long enough that the user can have meant it. */
  private cancelLongWork(): void {
    const { editor, keyboard } = this.shell;
    const task = editor.tasks.running.findLast(({ isLong, signal }) => isLong && !signal.aborted);
    if (!task || task.isBackground || !editor.tasks.holdsInput) return;
    const index = this.waiting.findIndex(
      (input, at) => at >= this.next && input.type === 'key' && keyboard.isCancel(input.key),
    );
    if (index < 0) return;
    this.waiting.splice(index, 1);
    task.cancel();
  }

  private deliver(input: Input): void {
    const { shell } = this;
    try {
      this.pointer = input.type === 'mouse' ? input.mouse : undefined;
      this.delivering.emit(input);
      if (input.type === 'mouse') this.mouse.route(input.mouse);
      else {
        shell.messages.clear();
        if (input.type === 'key') shell.keyboard.press(input.key);
        else shell.keyboard.paste(decode(input.bytes));
      }
    } catch (error) {
      shell.editor.report(error);
    }
    shell.redraw();
  }
}
