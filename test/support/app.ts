import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { onTestFinished, vi } from 'vitest';
import { Text } from '../../src/buffer/text.ts';
import { Editor } from '../../src/editor/editor.ts';
import { Emitter } from '../../src/runtime/emitter.ts';
import { configPath } from '../../src/runtime/folders.ts';
import type { Shell } from '../../src/ui/shell.ts';
import { startShell } from '../../src/ui/start.ts';
import { InputDecoder } from '../../src/ui/terminal/input-decoder.ts';
import { type MouseOptions, encodeKey, encodeMouse } from './keys.ts';
import { marked, parseMarked } from './marked-text.ts';
import { scratchFolder, writeFiles } from './scratch.ts';
import { Screen } from './screen.ts';

interface Options {
  /** A marked text to start with. */
  text?: string;
  /** Files for a scratch folder, and the names of those to open. */
  files?: Record<string, string | Uint8Array>;
  open?: string[];
  /** An existing folder to use instead of a scratch one. */
  folder?: string;
  /** Files for the configuration folder, and the contents of settings.json. */
  config?: Record<string, string | Uint8Array>;
  settings?: object;
  width?: number;
  height?: number;
  appearance?: object;
}

/** The whole application in this process, on an emulated terminal. */
export class App {
  readonly editor = new Editor();
  readonly screen: Screen;
  readonly shell: Shell;
  readonly folder: string;
  /** All that was sent to the terminal. */
  output = '';
  exitStatus: number | undefined;
  /** Turn it off to go on while work is still running in the background. */
  waitsForTasks = true;

  constructor({ width = 80, height = 24, ...options }: Options) {
    this.folder = options.folder ?? scratchFolder(options.files);
    const settings = options.settings && { 'settings.json': JSON.stringify(options.settings) };
    writeFiles(configPath(), { ...options.config, ...settings });
    this.screen = new Screen(width, height);
    const { emulator } = this.screen;
    const terminal = {
      get size() {
        return { width: emulator.cols, height: emulator.rows };
      },
      received: new Emitter(),
      disturbed: new Emitter(),
      write: (output) => ((this.output += output), emulator.write(output)),
      reportMouse() {},
      lend: (work) => work(),
      suspend: async () => true,
      exit: (status) => (this.exitStatus = status),
    };
    emulator.write('\x1b[?7l');
    this.shell = startShell(this.editor, terminal, {
      colours: 256,
      isDark: true,
      ...options.appearance,
    });
  }

  /** The active view's text, with its selection marked. */
  get marked() {
    return marked(this.editor.view);
  }

  get text() {
    return this.editor.view.text.string();
  }

  path(name: string) {
    return join(this.folder, name);
  }

  read(name: string) {
    return readFileSync(this.path(name), 'utf8');
  }

  /** Waits until all input has had its effect, and has been drawn. */
  async settle() {
    do await new Promise(setImmediate);
    while (!this.shell.input.isIdle || this.isWorking);
    this.shell.drawPendingFrame();
    await this.screen.flushed();
    return this;
  }

  /** For what comes in its own time. */
  see(text: string) {
    return vi.waitFor(() => this.screen.find(text), { timeout: 15_000, interval: 10 });
  }

  /** Sends bytes without waiting for their effect. */
  send(...inputs: string[]) {
    const decoder = new InputDecoder();
    const events = inputs.flatMap((input) => [
      ...decoder.feed(Buffer.from(input)),
      ...decoder.flush(),
    ]);
    this.shell.terminal.received.emit(events);
    return this;
  }

  /** Keys as keymaps spell them, with spaces between. */
  press(keys: string) {
    return this.send(...keys.split(' ').map(encodeKey)).settle();
  }

  type(text: string) {
    return this.send(text).settle();
  }

  paste(text: string) {
    return this.type(`\x1b[200~${text}\x1b[201~`);
  }

  /** Chooses a command from the palette, by its title. */
  choose(title: string) {
    const [key] = this.shell.keymap.keysFor('command-palette');
    return this.send(encodeKey(key), title, '\r').settle();
  }

  /** Runs a command with given values, as a script would. */
  run(id: string, values = {}) {
    this.shell.perform(() => this.shell.commands.run(id, values));
    return this.settle();
  }

  /** Clicks a cell, or the first letter of some text. */
  click(target, { times = 1, ...options }: MouseOptions & { times?: number } = {}) {
    const at = this.locate(target);
    return this.type(
      (encodeMouse('down', at, options) + encodeMouse('up', at, options)).repeat(times),
    );
  }

  drag(from, to, options: MouseOptions = {}) {
    const [start, end] = [this.locate(from), this.locate(to)];
    const reports = [
      encodeMouse('down', start, options),
      encodeMouse('drag', end, options),
      encodeMouse('up', end, options),
    ];
    return this.type(reports.join(''));
  }

  wheel(target, direction: 'up' | 'down') {
    return this.type(
      encodeMouse('down', this.locate(target), { button: direction === 'up' ? 64 : 65 }),
    );
  }

  resize(width: number, height: number) {
    this.screen.emulator.resize(width, height);
    this.shell.terminal.disturbed.emit();
    return this.settle();
  }

  /** On a busy machine even a small save goes to the background, and would seem to be over. */
  private get isWorking() {
    return this.waitsForTasks && this.editor.tasks.running.length > 0 && !this.shell.overlay;
  }

  private locate(target) {
    return typeof target === 'string' ? this.screen.find(target) : target;
  }
}

export async function startApp(options: Options = {}) {
  const app = new App(options);
  onTestFinished(() => void (app.exitStatus ?? app.editor.quit(0)));
  if (options.text !== undefined) {
    const { text, selection } = parseMarked(options.text);
    app.editor.newDocument('test', Text.of(text));
    app.editor.view.select(selection);
  }
  for (const name of options.open ?? []) await app.run('open', { path: app.path(name) });
  app.shell.redraw();
  return app.settle();
}
