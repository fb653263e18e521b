import { decode } from '../buffer/utf8.ts';
import type { Key } from '../editor/keys/key.ts';
import type { Task } from '../editor/tasks.ts';
import { Emitter } from '../runtime/emitter.ts';
import { MouseRouter } from './mouse-router.ts';
import type { Shell } from './shell.ts';
import type { Point } from './terminal/canvas.ts';
import type { Input, TerminalEvent } from './terminal/events.ts';

/** Keys that follow one another for longer than this get a frame drawn between them. */
const LONGEST_BURST_MILLISECONDS = 50;

/** Cancel stops a replay that has lasted this long. Sooner, it was meant for what comes after. */
const BRIEF_REPLAY_MILLISECONDS = 250;

interface Replay {
  readonly inputs: Iterator<Input>;
  readonly began: number;
  /** These were running before it, and go on if it is cancelled. */
  readonly earlierTasks: readonly Task[];
}

/** Hands input over in order, each event only once the one before has had its effect. */
export class InputQueue {
  /** An event is about to be handled. */
  readonly delivering = new Emitter<[Input]>();
  /** A key or a paste has come from the terminal. It may have to wait. */
  readonly typed = new Emitter();
  /** Input that passes this test waits, with all that follows it. Cancel drops them. */
  isEarly = (_input: Input): boolean => false;
  /** Where the mouse is, if the latest input came from it. */
  pointer: Point | undefined;
  private waiting: Input[] = [];
  private next = 0;
  private replay: Replay | undefined;
  private reader: ((input: Input) => void) | undefined;
  private givenBack: Input | undefined;
  private readonly mouse: MouseRouter;
  private burstEnds: number | undefined;
  private isResting = false;

  constructor(private readonly shell: Shell) {
    this.mouse = new MouseRouter(shell);
    shell.terminal.received.on((events) => this.receive(events));
    shell.editor.tasks.changed.on(() => this.drain());
    this.typed.on(() => shell.messages.noteTyping());
    shell.editor.tasks.keepsOrder = () => this.isReplaying;
  }

  get isIdle(): boolean {
    return !this.hasInput && !this.shell.editor.tasks.holdsInput;
  }

  get isReplaying(): boolean {
    return this.replay !== undefined;
  }

  /** How many inputs are waiting because the first of them is early. */
  get earlyCount(): number {
    const first = this.waiting[this.next];
    const isStuck = first && !this.replay && !this.givenBack && !this.reader && this.isEarly(first);
    return isStuck ? this.waiting.length - this.next : 0;
  }

  private get hasInput(): boolean {
    return this.next < this.waiting.length || this.isReplaying || this.givenBack !== undefined;
  }

  /** Like `inject`, for input that may never end. `stopReplay` or the Cancel key drops the rest. */
  startReplay(inputs: Iterator<Input>): void {
    this.replay = { inputs, began: Date.now(), earlierTasks: [...this.shell.editor.tasks.running] };
    queueMicrotask(() => this.drain());
  }

  stopReplay(): void {
    this.replay = undefined;
  }

  /** Takes the next input, which then has no effect of its own. */
  read(): Promise<Input> {
    return this.shell.editor.tasks.waitForUser((resolve) => (this.reader = resolve));
  }

  /** Lets an input that `read` took have its usual effect after all, before any other. */
  giveBack(input: Input): void {
    this.givenBack = input;
  }

  /** Puts input ahead of whatever is waiting, as if it had just been typed. */
  inject(inputs: readonly Input[]): void {
    this.waiting = [...inputs, ...this.waiting.slice(this.next)];
    this.next = 0;
    queueMicrotask(() => this.drain());
  }

  /** Takes away all that is waiting. */
  takeWaiting(): Input[] {
    return this.waiting.splice(this.next);
  }

  /** Keeps back what is waiting or being replayed until `ask` is over. Its failure ends a replay. */
  async withoutEarlierInput<Answer>(ask: () => Promise<Answer>): Promise<Answer> {
    const [typedAhead, replay] = [this.takeWaiting(), this.replay];
    this.stopReplay();
    try {
      const answer = await ask();
      this.replay = replay;
      return answer;
    } finally {
      this.inject(typedAhead);
    }
  }

  private receive(events: readonly TerminalEvent[]): void {
    const { shell } = this;
    if (events.some(({ type }) => type === 'key' || type === 'paste')) this.typed.emit();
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
    const { replay } = this;
    const isLong = replay && Date.now() > replay.began + BRIEF_REPLAY_MILLISECONDS;
    if (isLong && this.takeCancelKey()) {
      this.stopReplay();
      tasks.running.findLast((task) => !replay.earlierTasks.includes(task))?.cancel();
    }
    while (this.hasInput && !tasks.holdsInput && !this.rests()) {
      if (this.earlyCount === 0) this.deliverNext();
      else if (!this.dropUpToCancelKey()) break;
    }
    if (this.hasInput) return this.cancelLongWork();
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
    const { running, holdsInput } = this.shell.editor.tasks;
    const index = running.findLastIndex(
      ({ isLong, isBackground, signal }) => isLong && !isBackground && !signal.aborted,
    );
    if (index < 0 || !holdsInput || !this.takeCancelKey()) return;
    // It may be waiting for what it has begun.
    for (const task of running.slice(index)) task.cancel();
  }

  private takeCancelKey(): boolean {
    const index = this.indexOfCancelKey();
    if (index >= 0) this.waiting.splice(index, 1);
    return index >= 0;
  }

  private dropUpToCancelKey(): boolean {
    const { keyboard, keymap } = this.shell;
    const index = this.indexOfCancelKey(({ name }) => keymap.escapeIsMeta && name === 'escape');
    if (index < 0) return false;
    this.next = index + 1;
    keyboard.dropPending();
    return true;
  }

  private indexOfCancelKey(isMeta = (_key: Key): boolean => false): number {
    const { keyboard } = this.shell;
    return this.waiting.findIndex(
      (input, at) =>
        at >= this.next &&
        input.type === 'key' &&
        keyboard.isCancel(input.key) &&
        !isMeta(input.key),
    );
  }

  private deliverNext(): void {
    const { givenBack, replay } = this;
    this.givenBack = undefined;
    if (givenBack) return this.deliver(givenBack, true);
    if (!replay) return this.deliver(this.waiting[this.next++]!);
    const step = replay.inputs.next();
    if (step.done) this.stopReplay();
    else this.deliver(step.value);
  }

  private deliver(input: Input, isAnnounced = false): void {
    const { shell, reader } = this;
    this.reader = undefined;
    try {
      this.pointer = input.type === 'mouse' ? input.mouse : undefined;
      if (!isAnnounced) this.delivering.emit(input);
      if (!isAnnounced && input.type !== 'mouse') shell.messages.clear();
      if (reader) reader(input);
      else if (input.type === 'mouse') this.mouse.route(input.mouse);
      else if (input.type === 'key') shell.keyboard.press(input.key);
      else shell.keyboard.paste(decode(input.bytes));
    } catch (error) {
      shell.editor.report(error);
    }
    shell.redraw();
  }
}
