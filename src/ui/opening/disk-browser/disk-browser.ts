import { fileFacts, shortTime, tabulate } from '../../../commands/opening/facts.ts';
import { openTarget } from '../../../commands/opening/open.ts';
import { chooseFileFilter, filterTitle } from '../../../commands/search/file-filters.ts';
import { keepDocument } from '../../../commands/search/preview.ts';
import { documentAt } from '../../../editor/files/open.ts';
import { StandIn } from '../../../editor/files/stand-in.ts';
import { watchUser, workOn } from '../../../editor/files/waiting.ts';
import { flag, text } from '../../../editor/parameters.ts';
import type { Task } from '../../../editor/tasks.ts';
import { type Entry, type Location, isRemote } from '../../../io/location.ts';
import { UserError } from '../../../runtime/errors.ts';
import { byteSize, counted } from '../../../runtime/wording.ts';
import { shownPath } from '../../../search/shown-path.ts';
import { Browser, type BrowserAction, type BrowserContent } from '../../browser/browser.ts';
import { tintFor } from '../../browser/rows.ts';
import type { Shell } from '../../shell.ts';
import type { Keystroke } from '../../surfaces.ts';
import type { Canvas } from '../../terminal/canvas.ts';
import type { Style } from '../../terminal/style.ts';
import { stepOf } from '../../widgets/list.ts';
import { shortened } from '../../widgets/text-fitting.ts';
import { HIDDEN_FILES_KEY, showsHiddenFiles, toggleHiddenFiles } from '../hidden-files.ts';
import { deleteItem, makeItem, renameItem } from './changes.ts';
import { type Narrowing, listFolder } from './listing.ts';
import { Previews } from './previews.ts';

const DEEPEST_FOLDER = 256;
/** Narrower lists leave out the time, and then the size. */
const WIDTH_FOR = { time: 60, size: 32 };

/** One folder at a time, on this machine or on a server, above the selected file's text. */
export class DiskBrowser implements BrowserContent {
  readonly actions: readonly BrowserAction[];
  private readonly browser: Browser;
  private readonly previews: Previews;
  private entries: Entry[] = [];
  private rows: Entry[] = [];
  /** The latest listing that was asked for, until it has come. */
  private awaited: { readonly folder: Location; readonly task: Task } | undefined;

  constructor(
    private readonly shell: Shell,
    private folder: Location,
    private narrowing: Narrowing,
  ) {
    const { editor } = shell;
    this.browser = new Browser(shell, this);
    this.previews = new Previews(editor, () => shell.focusedPanel === this.browser);
    const onItem =
      (act: (item: Location, entry: Entry) => unknown) =>
      (index: number): unknown =>
        index >= 0 && act(this.itemAt(index), this.rows[index]!);
    const remove = onItem((item, entry) =>
      deleteItem(editor, item, entry).finally(() => this.refresh()),
    );
    const info = onItem((item, entry) =>
      editor.host.show(entry.name, tabulate(fileFacts(item, entry))),
    );
    const rename = onItem(async (item) => this.refresh(await renameItem(editor, item)));
    const make = (kind: 'File' | 'Folder') => async () =>
      this.refresh(await makeItem(editor, this.slowFolder ?? this.folder, kind));
    this.actions = [
      { key: 'a', label: 'Actions', run: () => this.chooseAction() },
      { key: 'u', label: 'Up', run: () => this.goUp() },
      { key: 'n', label: 'New File', run: make('File') },
      { key: 'r', label: 'Rename', run: rename },
      { key: 'd', label: 'Delete', run: remove },
      { key: 'f', label: 'Filter', run: () => this.askForFilter() },
      { key: 'h', label: 'Hidden Items', run: () => this.toggleHidden() },
      { key: 'l', label: 'File Filter', run: () => this.chooseFileFilter() },
      { key: 'm', label: 'New Folder', run: make('Folder') },
      { key: 'p', label: 'Parent Folders', run: () => this.titleClicked() },
      { key: 'i', label: 'Get Info', run: info },
      { key: 'g', label: 'Refresh', run: () => this.refresh() },
      { key: 'backspace', run: () => this.goUp() },
      { key: 'delete', run: remove },
      { key: HIDDEN_FILES_KEY, run: () => this.toggleHidden() },
    ];
  }

  get title(): string {
    return `${shortened(shownPath((this.slowFolder ?? this.folder).id), 48, 'start')} ▾`;
  }

  get status(): string {
    if (this.slowFolder) return '';
    const { names, filter, textOnly } = this.narrowing;
    const hidden = this.entries.length - this.rows.length;
    const parts = [
      names,
      filter && filterTitle(filter),
      textOnly && 'text only',
      counted(this.count, 'item'),
    ];
    return [...parts, hidden > 0 && `${hidden} hidden`].filter(Boolean).join(', ');
  }

  get placeholder(): string {
    if (this.slowFolder) return 'Listing…';
    return Object.values(this.narrowing).some(Boolean) ? 'Nothing passes the filter' : 'No items';
  }

  get actsAtOnce(): boolean {
    return isRemote(this.folder);
  }

  get count(): number {
    return this.slowFolder ? 0 : this.rows.length;
  }

  /** A folder that is keeping the user waiting. Keys meant for it must not act on the old rows. */
  private get slowFolder(): Location | undefined {
    return this.awaited?.task.isLong ? this.awaited.folder : undefined;
  }

  /** A document that the user is working on stays in the pane until they move in the list. */
  async start(selected?: string): Promise<void> {
    const { shell } = this;
    const { document } = shell.editor;
    const hasMovedOn = watchUser(shell.editor);
    await this.load(this.folder, this.narrowing);
    const isLate = hasMovedOn();
    this.browser.show({ takesKeyboard: !isLate });
    if (isLate) return;
    if (selected !== undefined) this.reveal(selected);
    else if (!document.location && document.text.length === 0) await this.browser.select(0);
  }

  preview(index: number): Promise<void> {
    return this.previews.show(this.itemAt(index), this.rows[index]!);
  }

  async open(index: number): Promise<void> {
    const { shell } = this;
    const { editor } = shell;
    const [location, { kind, name }] = [this.itemAt(index), this.rows[index]!];
    if (kind === 'folder') return this.goTo(location);
    if (kind === 'other') throw new UserError(`${name} is no plain file`);
    const target = { location, position: undefined };
    const isSlow = isRemote(location) && !documentAt(editor, location);
    const standIn = isSlow ? new StandIn(editor, name) : undefined;
    const enterText = (): void => {
      this.previews.clear();
      shell.focusedPanel = undefined;
    };
    if (standIn) enterText();
    const document = await openTarget(shell.commands.context(), target, { standIn });
    if (document) keepDocument(document);
    if (document && !standIn) enterText();
  }

  /** Left goes up, and Right into a folder. */
  handleKey(stroke: Keystroke): boolean {
    const step = stepOf(stroke, 'horizontal');
    const { index } = this.browser;
    if (step < 0) this.shell.perform(() => this.goUp());
    else if (step > 0 && this.rows[index]?.kind === 'folder')
      this.shell.perform(() => this.open(index));
    return step !== 0;
  }

  async titleClicked(): Promise<void> {
    const folders = [this.folder];
    for (let above; folders.length < DEEPEST_FOLDER; folders.push(above)) {
      above = folders.at(-1)!.parent();
      if (above.id === folders.at(-1)!.id) break;
    }
    const items = folders.map(({ name, id }, value) => ({ value, title: name, detail: id }));
    const level = await this.shell.editor.host.pick({ title: 'Parent Folders', items, initial: 1 });
    await this.goTo(folders[level]!, folders[level - 1]?.name);
  }

  hidden(): void {
    this.awaited?.task.cancel();
    this.previews.clear();
  }

  drawRow(row: Canvas, index: number, base: Style, isSelected: boolean): void {
    const { name, kind, size, modified, isLink } = this.rows[index]!;
    const tint = tintFor(row, base, isSelected);
    const { settings } = this.shell.editor;
    let end = row.width - 1;
    if (row.width >= WIDTH_FOR.time && settings.get('showFileTimes')) {
      row.writeEndingAt(end, 0, modified ? shortTime(modified) : '', tint('dim'));
      end -= 18;
    }
    if (row.width >= WIDTH_FOR.size && settings.get('showFileSizes')) {
      row.writeEndingAt(end, 0, kind === 'file' ? byteSize(size) : '', tint('dim'));
      end -= 10;
    }
    const label = `${name}${kind === 'folder' ? '/' : ''}${isLink ? ' →' : ''}`;
    const style = { folder: tint('heading'), file: base, other: tint('warning') }[kind];
    row.write(1, 0, shortened(label, end - 1), style);
  }

  private itemAt(index: number): Location {
    return this.folder.child(this.rows[index]!.name);
  }

  /** If the folder cannot be listed, or another is asked for meanwhile, nothing changes. */
  private async load(folder: Location, narrowing: Narrowing): Promise<void> {
    this.awaited?.task.cancel();
    this.entries = await workOn(
      this.shell.editor,
      folder,
      `Listing ${folder.name}`,
      async (task) => {
        this.awaited = { folder, task };
        try {
          const entries = await listFolder(this.shell.editor, folder, narrowing, task);
          task.signal.throwIfAborted();
          return entries;
        } finally {
          if (this.awaited?.task === task) this.awaited = undefined;
        }
      },
    );
    [this.folder, this.narrowing] = [folder, narrowing];
    this.arrange();
  }

  private arrange(): void {
    const showsAll = showsHiddenFiles(this.shell.editor);
    this.rows = this.entries.filter(({ name }) => showsAll || !name.startsWith('.'));
  }

  /** The preview is not waited for, so that keys go on working while a server is slow. */
  private select(name: string | undefined, otherwise: number): void {
    const index = this.rows.findIndex((entry) => entry.name === name);
    if (this.count === 0) this.previews.clear();
    void this.browser.select(index < 0 ? otherwise : index);
  }

  private reveal(name: string): void {
    if (name.startsWith('.') && !showsHiddenFiles(this.shell.editor)) this.toggleHidden();
    this.select(name, 0);
  }

  private async goTo(folder: Location, selected?: string): Promise<void> {
    await this.load(folder, this.narrowing);
    this.select(selected, 0);
  }

  private goUp(): Promise<void> {
    const folder = this.slowFolder ?? this.folder;
    return this.goTo(folder.parent(), folder.name);
  }

  private async refresh(selected?: string, narrowing = this.narrowing): Promise<void> {
    const { index } = this.browser;
    const name = selected ?? this.rows[index]?.name;
    await this.load(this.slowFolder ?? this.folder, narrowing);
    this.select(name, index);
  }

  private toggleHidden(): void {
    const name = this.rows[this.browser.index]?.name;
    toggleHiddenFiles(this.shell.editor);
    this.arrange();
    this.select(name, 0);
  }

  private async askForFilter(): Promise<void> {
    const { names, textOnly } = await this.shell.editor.host.ask({
      title: 'Filter',
      parameters: {
        names: text({ label: 'Names', help: 'A part of the name, or wildcards: *.txt' }),
        textOnly: flag({ label: 'Text files only', hidden: isRemote(this.folder) }),
      },
      values: this.narrowing,
    });
    await this.refresh(undefined, { ...this.narrowing, names, textOnly });
  }

  private async chooseFileFilter(): Promise<void> {
    const filter = await chooseFileFilter(this.shell.editor, this.narrowing.filter);
    await this.refresh(undefined, { ...this.narrowing, filter });
  }

  private async chooseAction(): Promise<void> {
    const { editor, keymap } = this.shell;
    const items = this.actions
      .slice(1)
      .flatMap((value) =>
        value.label ? { value, title: value.label, note: keymap.describe(value.key) } : [],
      );
    const action = await editor.host.pick({ title: 'Disk Browser', items });
    await action.run(this.browser.index);
  }
}
