import { isDeepStrictEqual } from 'node:util';
import { BUILT_IN_COMMANDS } from '../../commands/built-in.ts';
import type { Interceptor, Invocation, Registry } from '../../commands/registry.ts';
import { textOptions } from '../../commands/window/text-options.ts';
import type { Document } from '../../editor/document.ts';
import type { Editor } from '../../editor/editor.ts';
import { SCRIPTING_COMMANDS } from '../commands.ts';
import { type CommandStep, type Step, literal, scriptOf } from './steps.ts';
import { Trail } from './trail.ts';

/** A list that shares its start with its earlier selves, so that Undo can go back to one. */
interface Recording {
  readonly step: Step;
  readonly before: Recording | undefined;
}

/** The menus of commands that leave no trace once their edit has been undone. */
const TRACELESS = /^(edit\.(?!options)|text\.|search\.(?!markers)|script\.filter|tools\.plug)/;

/** One that asks, or needs the screen, is recorded by the commands it runs and by its effect. */
function isReplayable({ command, values }: Invocation): boolean {
  // It asks only when it is given no option to set.
  if (command === textOptions) return Object.values(values).some((value) => value !== undefined);
  const isUsers = command.id.includes(':') || command.menu === 'tools.plug-ins';
  const isKnown = BUILT_IN_COMMANDS.includes(command) || SCRIPTING_COMMANDS.includes(command);
  return !command.asks && (isUsers || isKnown || command.batch !== undefined);
}

function stepFor({ command, values, context: { count } }: Invocation): Step {
  const { id, title, parameters, repeats } = command;
  const given = Object.entries(values).filter(
    ([name, value]) => !isDeepStrictEqual(value, parameters[name]?.initial),
  );
  const isSecret = ([name]: [string, unknown]): boolean => {
    const parameter = parameters[name];
    return parameter?.kind === 'text' && parameter.role === 'secret';
  };
  if (given.some(isSecret)) {
    return { statement: `// ${literal(title)} is left out, because it was given a secret.` };
  }
  const joins = repeats && (count ?? 1) > 0 ? 'count' : undefined;
  return { id, values: Object.fromEntries(given), count, joins };
}

/** Writes down what the user does, from when it is made until `stop`. */
export class Recorder {
  private readonly editor: Editor;
  private readonly first: Document;
  private latest: Recording | undefined;
  private trail: Trail;
  /** The recorded command that is running. Those that it runs are part of it. */
  private outer: Invocation | undefined;
  /** By revision: the recording just before an edit left it, and just after one reached it. */
  private readonly moments = {
    undo: new Map<object, Recording | undefined>(),
    redo: new Map<object, Recording | undefined>(),
  };

  constructor(private readonly commands: Registry) {
    this.editor = commands.editor;
    this.first = this.editor.document;
    this.trail = new Trail(this.editor);
    // Ahead of menu scripts, whose commands are theirs to run again.
    commands.interceptors.unshift(this.intercept);
  }

  /** The script so far. `undefined` if nothing has been done. */
  script(): string | undefined {
    this.catchUp();
    const steps: Step[] = [];
    for (let part = this.latest; part; part = part.before) steps.push(part.step);
    return steps.length > 0 ? scriptOf(steps.reverse()) : undefined;
  }

  /** What comes next is the user's doing, even if a command is still going on in the background. */
  noteInput(): void {
    this.outer = undefined;
  }

  stop(): void {
    const { interceptors } = this.commands;
    interceptors.splice(interceptors.indexOf(this.intercept), 1);
    this.trail.stop();
  }

  private readonly intercept: Interceptor = async (invocation, proceed) => {
    const { command, context } = invocation;
    // That leaves out all that is typed in dialogs, passwords included.
    const isInField = !this.editor.documents.includes(context.document);
    if (this.outer || isInField || !isReplayable(invocation)) return proceed();
    this.catchUp();
    const { history } = context.document;
    const { revision } = history;
    const clip = this.editor.clipboards.current;
    this.outer = invocation;
    try {
      await proceed();
    } finally {
      if (this.outer === invocation) this.outer = undefined;
    }
    if (command.id === 'undo' || command.id === 'redo') return this.travel(command.id);
    const before = this.latest;
    this.add(command.id === 'insert-text' ? this.typing(invocation) : stepFor(invocation));
    if (!TRACELESS.test(command.menu) || clip !== this.editor.clipboards.current)
      this.forgetMoments();
    else if (history.revision !== revision) {
      this.moments.undo.set(revision, before);
      this.moments.redo.set(history.revision, this.latest);
    }
    this.restartTrail();
  };

  /** Letters join up, unless typing one did more than insert it, as a smart quote does. */
  private typing(invocation: Invocation): CommandStep {
    const { values, context } = invocation;
    const { text, cursor } = context.view;
    const typed = String(values.text);
    const isPlain = text.string(Math.max(0, cursor - Buffer.byteLength(typed)), cursor) === typed;
    const { count } = context;
    const joins = isPlain && count === undefined ? 'text' : undefined;
    return { id: 'insert-text', values, count, joins };
  }

  /**
   * A script is one step to undo, so it cannot use Undo. What was undone is dropped if it can be,
   * and otherwise the trail has the edit that undid it.
   */
  private travel(direction: 'undo' | 'redo'): void {
    const { revision } = this.editor.document.history;
    if (!this.moments[direction].has(revision)) return;
    this.latest = this.moments[direction].get(revision);
    this.restartTrail();
  }

  /** Records what has happened since the last recorded command. */
  private catchUp(): void {
    const { trail, editor } = this;
    const { view, document } = editor;
    const hasSwitched = document !== trail.document;
    if (hasSwitched || trail.hasEdits) this.forgetMoments();
    for (const step of trail.stepsTo(hasSwitched ? trail.view : view)) this.add(step);
    this.restartTrail();
    if (!hasSwitched) return;
    this.add(this.showing(document));
    if (view.cursor > 0 || !view.selection.isEmpty)
      this.add(this.trail.selectingByLine(view.selection));
  }

  private showing(document: Document): Step {
    const { location, name } = document;
    if (document === this.first)
      return { statement: 'first.show();', needs: 'const first = tw.document;' };
    if (location) return { statement: `await tw.run('open', ${literal({ path: location.id })});` };
    return { statement: `tw.documents.find(({ name }) => name === ${literal(name)}).show();` };
  }

  private add(step: Step): void {
    this.latest = { step, before: this.latest };
  }

  private forgetMoments(): void {
    this.moments.undo.clear();
    this.moments.redo.clear();
  }

  private restartTrail(): void {
    this.trail.stop();
    this.trail = new Trail(this.editor);
  }
}
