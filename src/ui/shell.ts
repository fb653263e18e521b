import { type Command, type Context, type Declaration, command } from '../commands/command.ts';
import { Registry } from '../commands/registry.ts';
import type { Editor } from '../editor/editor.ts';
import { Keymap } from '../editor/keys/keymap.ts';
import type { Parameters, Values } from '../editor/parameters.ts';
import { newProblems } from '../editor/settings/config-file.ts';
import { Emitter } from '../runtime/emitter.ts';
import { describeError } from '../runtime/errors.ts';
import { InputQueue } from './input-queue.ts';
import { Keyboard } from './keyboard.ts';
import { Messages } from './messages.ts';
import type {
  BarItem,
  Decorator,
  Focusable,
  GutterMarker,
  Overlay,
  PaneLabeller,
  Panel,
} from './surfaces.ts';
import { Display } from './terminal/display.ts';
import type { Terminal } from './terminal/terminal.ts';
import { type Appearance, type Theme, themeFor } from './theme.ts';

const shells = new WeakMap<Editor, Shell>();

/** A command that needs the screen. */
export function screenCommand<Of extends Parameters = Record<never, never>>(
  declaration: Omit<Declaration<Of>, 'run'> & {
    run(context: Context & { readonly shell: Shell }, values: Values<Of>): unknown;
  },
): Command<Of> {
  return command<Of>({
    ...declaration,
    run: (context, values) => declaration.run({ ...context, shell: shellOf(context) }, values),
  });
}

export function shellOf({ editor }: Pick<Context, 'editor'>): Shell {
  return shells.get(editor)!;
}

/** An editor on a terminal: what is on the screen, and what has the keyboard. It knows no feature. */
export class Shell {
  readonly commands: Registry;
  readonly keyboard = new Keyboard(this);
  readonly input: InputQueue;
  readonly messages: Messages;
  readonly display: Display;
  readonly panels: Panel[] = [];
  readonly decorators: Decorator[] = [];
  readonly gutterMarkers: GutterMarker[] = [];
  readonly paneLabellers: PaneLabeller[] = [];
  readonly statusItems: BarItem[] = [];
  readonly navigationItems: BarItem[] = [];
  /** The user has come back to the terminal's window. */
  readonly refocused = new Emitter();
  keymap: Keymap;
  /** `undefined` while the active pane has the keyboard. */
  focusedPanel: (Focusable & Pick<Panel, 'dismiss'>) | undefined;
  private readonly overlays = new Map<Overlay, () => void>();
  private madeTheme: Theme | undefined;
  private pendingFrame: NodeJS.Immediate | undefined;

  constructor(
    readonly editor: Editor,
    readonly terminal: Terminal,
    private appearance: Appearance,
  ) {
    shells.set(editor, this);
    this.commands = new Registry(editor);
    this.keymap = new Keymap(editor.settings.get('keymap'));
    this.display = new Display(terminal);
    this.messages = new Messages(editor);
    this.input = new InputQueue(this);
    const { changed, notified, tasks, settings } = editor;
    for (const event of [changed, notified, tasks.changed, settings.changed, terminal.disturbed]) {
      event.on(() => this.redraw());
    }
    settings.changed.on(() => this.applySettings());
  }

  get theme(): Theme {
    if (this.madeTheme) return this.madeTheme;
    const { settings } = this.editor;
    const chosen = settings.get('theme');
    const isDark = chosen === 'auto' ? this.appearance.isDark : chosen === 'dark';
    return (this.madeTheme = themeFor(
      { ...this.appearance, isDark },
      settings.get('editorColours'),
    ));
  }

  get overlay(): Overlay | undefined {
    return [...this.overlays.keys()].at(-1);
  }

  get focused(): Focusable | undefined {
    return this.overlay ?? this.focusedPanel;
  }

  openOverlay(overlay: Overlay): void {
    const remove = this.display.add({
      place: (screen) => overlay.place(screen),
      draw(canvas, screen) {
        screen.onClick(() => overlay.isFleeting && overlay.dismiss()).hideCursor();
        overlay.draw(
          canvas.onMouse(() => {}),
          screen,
        );
      },
    });
    this.overlays.set(overlay, remove);
    this.redraw();
  }

  closeOverlay(overlay: Overlay): void {
    this.overlays.get(overlay)?.();
    this.overlays.delete(overlay);
    this.redraw();
  }

  /** Shows a panel if it is not shown yet, and gives it the keyboard. */
  openPanel(panel: Panel): void {
    if (!this.panels.includes(panel)) this.panels.push(panel);
    this.focusedPanel = panel;
    this.redraw();
  }

  closePanel(panel: Panel): void {
    if (this.panels.includes(panel)) this.panels.splice(this.panels.indexOf(panel), 1);
    if (this.focusedPanel === panel) this.focusedPanel = undefined;
    this.redraw();
  }

  /** Does something for the user: later input waits for it, and a failure becomes a message. */
  perform(work: () => unknown): void {
    void this.editor.tasks.hold(async () => {
      try {
        await work();
      } catch (error) {
        this.editor.report(error);
      }
    });
  }

  /** Uses each of a list of drawing hooks. One that throws is dropped, or no frame would be drawn. */
  consult<Hook>(hooks: Hook[], use: (hook: Hook) => void): void {
    for (const hook of [...hooks]) {
      try {
        use(hook);
      } catch (error) {
        hooks.splice(hooks.indexOf(hook), 1);
        const message = `Some highlighting failed, and is now off: ${describeError(error)}`;
        this.editor.notify(message, 'error');
      }
    }
  }

  /** Runs a command as its menu item does. */
  choose(id: string): void {
    this.perform(() => this.commands.prompt(id));
  }

  /** Reads the keymap and keys.json afresh, and says what is newly wrong with them. */
  loadKeys(): void {
    const { hasExtendedKeys, problems: known } = this.keymap;
    this.keymap = Object.assign(new Keymap(this.editor.settings.get('keymap')), {
      hasExtendedKeys,
    });
    const problems = newProblems(this.keymap.loadUserKeys(), known);
    for (const problem of problems) this.editor.notify(problem, 'error');
  }

  learnBackground(isDark: boolean): void {
    this.appearance = { ...this.appearance, isDark };
    this.madeTheme = undefined;
  }

  /** Asks for a frame, which is drawn once whatever input is waiting has been dealt with. */
  redraw(): void {
    this.pendingFrame ??= setImmediate(() => this.drawPendingFrame());
  }

  drawPendingFrame(): void {
    if (!this.pendingFrame) return;
    clearImmediate(this.pendingFrame);
    this.pendingFrame = undefined;
    this.terminal.reportMouse(this.editor.settings.get('mouse'));
    this.display.render(this.theme);
  }

  private applySettings(): void {
    this.madeTheme = undefined;
    if (this.keymap.name !== this.editor.settings.get('keymap')) this.loadKeys();
  }
}
