import { chooseFileFilter, filterTitle } from '../../commands/search/file-filters.ts';
import { fileTest } from '../../commands/search/file-set.ts';
import { borrowDocument, keepDocument, returnBorrowed } from '../../commands/search/preview.ts';
import { type Pair, type PairSide, SIDES, awaitPair, opposite } from '../../diff/pair.ts';
import { copyAcross } from '../../editor/compare/copy-across.ts';
import {
  type FilePair,
  type FolderOptions,
  type Verdict,
  compareFolders,
  judge,
  pathOf,
} from '../../editor/compare/folders.ts';
import type { Operand } from '../../editor/compare/operands.ts';
import { Document } from '../../editor/document.ts';
import { watchUser, workOn } from '../../editor/files/waiting.ts';
import type { Unsubscribe } from '../../runtime/emitter.ts';
import { UNWATCHED } from '../../runtime/job.ts';
import { partitionPoint } from '../../runtime/numbers.ts';
import { counted, grouped } from '../../runtime/wording.ts';
import type { FileFilter } from '../../search/filters/filter.ts';
import { filterNamed } from '../../search/filters/store.ts';
import { Browser, type BrowserAction, type BrowserContent } from '../browser/browser.ts';
import { GroupedRows } from '../browser/grouped-rows.ts';
import { tintFor } from '../browser/rows.ts';
import type { Shell } from '../shell.ts';
import type { Keystroke } from '../surfaces.ts';
import type { Canvas } from '../terminal/canvas.ts';
import type { Style } from '../terminal/style.ts';
import { stepOf } from '../widgets/list.ts';
import { shortened } from '../widgets/text-fitting.ts';
import { SIDE_NAMES } from './highlights.ts';
import { showDifferences } from './show-differences.ts';
import { compareState, showUnlessLate } from './state.ts';

export interface FolderChoices extends Omit<FolderOptions, 'accepts'> {
  /** A filter, or the name of a saved one. */
  readonly filter?: string | FileFilter;
  readonly askForFilter?: boolean;
  readonly showIdenticalFiles?: boolean;
}

type Kind = Verdict | 'unreadable';

/** What is kept of a finding. A folder's contents would not fit in memory. */
interface Item {
  readonly label: string;
  readonly files?: FilePair;
}

const KINDS = {
  different: { heading: 'Different', sign: '≠', tint: 'warning' },
  'only-old': { heading: 'Only in Old', sign: '−', tint: 'removed' },
  'only-new': { heading: 'Only in New', sign: '+', tint: 'added' },
  unreadable: { heading: 'Not compared', sign: '!', tint: 'error' },
  identical: { heading: 'Identical', sign: '=', tint: 'dim' },
} as const satisfies Record<Kind, unknown>;

function labelOf(files: FilePair): string {
  const isMoved = files.old && files.new && files.old.path !== files.new.path;
  return isMoved ? `${files.old.path} → ${files.new.path}` : pathOf(files);
}

function outcomeOf(items: Map<Kind, Item[]>): number {
  const found = [...items].flatMap(([kind, { length }]) => (length > 0 ? kind : []));
  return found.includes('unreadable') ? 2 : Number(found.some((kind) => kind !== 'identical'));
}

/** The files of two folders by verdict, above the selected pair side by side. */
class FolderContent implements BrowserContent {
  readonly browser: Browser;
  readonly placeholder = 'The folders have no differences';
  /** As diff would exit after the latest comparison. */
  outcome = 0;
  private items = new Map<Kind, Item[]>();
  private readonly rows = new GroupedRows<Kind>(
    () => this.kinds,
    (kind) => this.tally(kind),
  );
  private previewed: Item | undefined;
  private showsIdentical: boolean;
  private filter: FileFilter | undefined;
  private stopFollowing: Unsubscribe | undefined;

  constructor(
    private readonly shell: Shell,
    private readonly folders: Pair<Operand>,
    private readonly choices: FolderChoices,
  ) {
    this.browser = new Browser(shell, this);
    this.showsIdentical = choices.showIdenticalFiles ?? false;
    const { filter } = choices;
    this.filter = typeof filter === 'object' ? filter : filter ? filterNamed(filter) : undefined;
  }

  get title(): string {
    const filter = this.filter ? `   Filter: ${filterTitle(this.filter)}` : '';
    return `Old: ${this.folders.old.name}   New: ${this.folders.new.name}${filter}`;
  }

  get status(): string {
    const unlike = this.tally('different') + this.tally('only-old') + this.tally('only-new');
    return `${counted(unlike, 'file differs', 'files differ')}, ${grouped(this.tally('identical'))} identical`;
  }

  get count(): number {
    return this.rows.count;
  }

  get actions(): BrowserAction[] {
    return [
      { key: 'o', label: 'To Old', run: (row) => this.copy(row, 'old') },
      { key: 'n', label: 'To New', run: (row) => this.copy(row, 'new') },
      { key: 'i', label: 'Identical', run: () => this.toggleIdentical() },
      { key: 'f', label: 'Filter', run: () => this.chooseFilter() },
      { key: 'r', label: 'Again', run: () => this.compare() },
    ];
  }

  private get kinds(): Kind[] {
    const isListed = (kind: Kind): boolean =>
      this.tally(kind) > 0 && (kind !== 'identical' || this.showsIdentical);
    return (Object.keys(KINDS) as Kind[]).filter(isListed);
  }

  async compare(
    filter: FileFilter | '' = this.filter ?? '',
    hasMovedOn = watchUser(this.shell.editor),
  ): Promise<void> {
    const { editor } = this.shell;
    const state = compareState(editor);
    const roots = { old: this.folders.old.location, new: this.folders.new.location };
    const items = new Map(Object.keys(KINDS).map((kind) => [kind as Kind, [] as Item[]]));
    const options = { ...this.choices, accepts: fileTest(editor, filter) };
    await workOn(editor, [roots.old, roots.new], 'Comparing folders', async (job) => {
      for await (const found of compareFolders(roots, state.options, options, job)) {
        const item =
          'files' in found
            ? { label: labelOf(found.files), files: found.files }
            : { label: found.problem };
        items.get(found.verdict)!.push(item);
      }
    });
    this.outcome = outcomeOf(items);
    await showUnlessLate(editor, hasMovedOn(), () => this.show(items, filter || undefined));
  }

  private async show(items: Map<Kind, Item[]>, filter: FileFilter | undefined): Promise<void> {
    const { editor } = this.shell;
    const state = compareState(editor);
    [this.items, this.filter] = [items, filter];
    state.names = { old: this.folders.old.name, new: this.folders.new.name };
    state.again = () => this.compare();
    this.stopFollowing ??= editor.saved.on((document) => {
      this.judgeAgain(document).catch((error) => editor.report(error));
    });
    this.browser.show();
    await this.relist();
  }

  async preview(row: number): Promise<void> {
    const { shell } = this;
    const { editor } = shell;
    const { group, index } = this.rows.at(row);
    const item = this.items.get(group)![Math.max(0, index)]!;
    const { files } = item;
    if (!files || (item === this.previewed && compareState(editor).shown?.session.isInFront))
      return;
    const scratch: Document[] = [];
    const hasMovedOn = watchUser(editor);
    const documents = await awaitPair(async (side) => {
      if (files[side]) return borrowDocument(editor, files[side].location);
      const absent = new Document(editor.settings, '(no file)');
      absent.isReadOnly = true;
      scratch.push(absent);
      return absent;
    });
    if (this.browser.isShown && !hasMovedOn()) {
      await showDifferences(shell, documents, { scratch, leave: () => this.browser.show() });
      this.previewed = item;
    }
    returnBorrowed(editor);
  }

  async open(): Promise<void> {
    await this.browser.enterText();
    const { editor } = this.shell;
    const documents = compareState(editor).shown?.session.comparison.documents;
    if (documents) for (const side of SIDES) keepDocument(documents[side]);
  }

  hidden(): void {
    const { editor } = this.shell;
    this.stopFollowing?.();
    this.stopFollowing = undefined;
    compareState(editor).shown?.session.close();
    returnBorrowed(editor);
  }

  /** Left folds a group away, and Right brings it back. */
  handleKey(stroke: Keystroke): boolean {
    const step = stepOf(stroke, 'horizontal');
    if (step === 0 || this.count === 0) return false;
    const { group } = this.rows.at(this.browser.index);
    this.rows.fold(group, step < 0);
    this.browser.highlight(this.rows.rowOf({ group, index: -1 }));
    return true;
  }

  drawRow(row: Canvas, at: number, base: Style, isSelected: boolean): void {
    const { group, index } = this.rows.at(at);
    const kind = KINDS[group];
    const tint = tintFor(row, base, isSelected);
    if (index < 0) {
      row.write(1, 0, this.rows.isFolded(group) ? '▸' : '▾', tint('dim'));
      const x = row.write(3, 0, kind.heading, tint('heading'));
      return void row.write(x + 2, 0, grouped(this.tally(group)), tint('dim'));
    }
    row.write(3, 0, kind.sign, tint(kind.tint));
    row.write(5, 0, shortened(this.items.get(group)![index]!.label, row.width - 6, 'start'), base);
  }

  private tally(kind: Kind): number {
    return this.items.get(kind)?.length ?? 0;
  }

  /** Moves the pair of a file that was saved to its new group. The panes stay as they are. */
  private async judgeAgain({ location }: Document): Promise<void> {
    const hasFile = ({ files }: Item): boolean =>
      SIDES.some((side) => location && files?.[side]?.location.id === location.id);
    const item = [...this.items.values()].flat().find(hasFile);
    if (!item?.files) return;
    const found = await judge(item.files, compareState(this.shell.editor).options, {}, UNWATCHED);
    const former = [...this.items.values()].find((items) => items.includes(item));
    const home = found && this.items.get(found.verdict)!;
    if (!former || !home || former === home) return;
    former.splice(former.indexOf(item), 1);
    const index = partitionPoint(home, ({ label }) => label < item.label);
    home.splice(index, 0, item);
    this.rows.invalidate();
    const isListed = item === this.previewed && this.kinds.includes(found.verdict);
    this.browser.highlight(
      isListed ? this.rows.rowOf({ group: found.verdict, index }) : this.browser.index,
    );
  }

  private async relist(): Promise<void> {
    this.rows.invalidate();
    if (this.count === 0) compareState(this.shell.editor).shown?.session.close();
    const row = Math.max(1, this.browser.index);
    if (this.shell.focusedPanel === this.browser) await this.browser.select(row);
    else this.browser.highlight(row);
  }

  async chooseFilter(): Promise<void> {
    await this.compare((await chooseFileFilter(this.shell.editor, this.filter)) ?? '');
  }

  private toggleIdentical(): Promise<void> {
    this.showsIdentical = !this.showsIdentical;
    return this.relist();
  }

  private async copy(row: number, target: PairSide): Promise<void> {
    const { editor } = this.shell;
    const { group, index } = row < 0 ? { group: undefined, index: -1 } : this.rows.at(row);
    const files = group && this.items.get(group)![index]?.files;
    const source = files?.[opposite(target)];
    if (!source) return editor.notify(`Select a file that is in ${SIDE_NAMES[opposite(target)]}`);
    const root = this.folders[target].location;
    const copy = await copyAcross(editor, source, root, files[target]?.path ?? source.path);
    const pair = { ...files, [target]: copy };
    // While a server was slow, the list may have changed.
    const former = this.items.get(group!)!;
    const at = former.findIndex((item) => item.files === files);
    if (at >= 0) {
      former.splice(at, 1);
      this.items.get('identical')!.push({ label: labelOf(pair), files: pair });
    }
    await this.relist();
    editor.notify(`Copied ${source.path} to ${SIDE_NAMES[target]}`);
  }
}

/** Returns the status with which diff would exit. */
export async function showFolders(
  shell: Shell,
  folders: Pair<Operand>,
  choices: FolderChoices,
  hasMovedOn = watchUser(shell.editor),
): Promise<number> {
  const content = new FolderContent(shell, folders, choices);
  if (!choices.askForFilter) await content.compare(undefined, hasMovedOn);
  else await showUnlessLate(shell.editor, hasMovedOn(), () => content.chooseFilter());
  return content.outcome;
}
