/** Choosing and editing file filters. */
import type { Editor } from '../../editor/editor.ts';
import type { PickItem } from '../../editor/host.ts';
import { text } from '../../editor/parameters.ts';
import { attached } from '../../runtime/attached.ts';
import { UserError, isCancellation } from '../../runtime/errors.ts';
import { compileFilter } from '../../search/filters/compile.ts';
import {
  ATTRIBUTES,
  type Attribute,
  type Criterion,
  type FileFilter,
  describeCriterion,
  describeFilter,
} from '../../search/filters/filter.ts';
import { savedFilters, storeFilter } from '../../search/filters/store.ts';

/** A filter with no name is temporary. */
const BLANK: FileFilter = { name: '', match: 'every', criteria: [] };

const temporaryOf = attached<Editor, { filter: FileFilter }>(() => ({ filter: BLANK }));

export function filterTitle(filter: FileFilter | undefined): string {
  return filter ? filter.name || describeFilter(filter) : 'None';
}

/** Esc in an inner dialog goes back one step. */
async function unlessDismissed<Answer>(asking: Promise<Answer>): Promise<Answer | undefined> {
  return asking.catch((error) => (isCancellation(error) ? undefined : Promise.reject(error)));
}

async function askCriterion({ host }: Editor, old?: Criterion): Promise<Criterion | 'remove'> {
  const attributes = Object.entries(ATTRIBUTES).map(([name, { label }]) => ({
    value: name as Criterion['attribute'],
    title: label,
  }));
  const removal = old ? [{ value: 'remove' as const, title: 'Remove This Criterion' }] : [];
  const attribute = await host.pick<Criterion['attribute'] | 'remove'>({
    title: 'What to Test',
    items: [...attributes, ...removal],
    initial: old?.attribute,
  });
  if (attribute === 'remove') return attribute;
  const { label, relations, example }: Attribute = ATTRIBUTES[attribute];
  const relation = await host.pick({
    title: label,
    items: Object.entries(relations).map(([value, title]) => ({ value, title })),
    initial: old?.relation,
  });
  const { value } = await host.ask({
    title: `${label} ${relations[relation]}`,
    parameters: { value: text({ label: 'Value', help: `For example ${example}` }) },
    values: { value: old?.attribute === attribute ? old.value : '' },
    validate: ({ value }) =>
      void compileFilter({ ...BLANK, criteria: [{ attribute, relation, value }] }),
  });
  return { attribute, relation, value };
}

async function save(editor: Editor, filter: FileFilter): Promise<FileFilter> {
  const { name } = await editor.host.ask({
    title: 'Save File Filter',
    accept: 'Save',
    parameters: { name: text({ label: 'Name', required: true }) },
    values: { name: filter.name },
    validate({ name }) {
      if (name !== filter.name && savedFilters().some((saved) => saved.name === name)) {
        throw new UserError(`There is already a filter “${name}”`);
      }
    },
  });
  await storeFilter(filter.name || name, { ...filter, name });
  return { ...filter, name };
}

type Step = number | 'add' | 'match' | 'use' | 'save' | 'delete';

function stepsFor({ name, match, criteria }: FileFilter, canUse: boolean): PickItem<Step>[] {
  const joint = match === 'every' ? 'and' : 'or';
  const other = match === 'every' ? 'Any Criterion (OR)' : 'Every Criterion (AND)';
  const steps: (PickItem<Step> | false)[] = [
    ...criteria.map((criterion, index) => ({
      value: index,
      title: `${index > 0 ? `${joint} ` : ''}${describeCriterion(criterion)}`,
      summary: 'Change or remove this criterion.',
    })),
    { value: 'add', title: 'Add Criterion…' },
    criteria.length > 1 && { value: 'match', title: `Switch to ${other}` },
    criteria.length > 0 && canUse && { value: 'use', title: 'Use Without Saving' },
    criteria.length > 0 && { value: 'save', title: 'Save…' },
    name !== '' && { value: 'delete', title: 'Delete This Filter…' },
  ];
  return steps.filter((step) => step !== false);
}

/** `undefined` if the filter was deleted. */
async function editFilter(
  editor: Editor,
  original: FileFilter,
  canUse: boolean,
): Promise<FileFilter | undefined> {
  const { host } = editor;
  for (let filter = original; ;) {
    const title = `File Filter${filter.name && ` “${filter.name}”`}`;
    const items = stepsFor(filter, canUse);
    const step = await host.pick<Step>({ title, items, initial: 'add' });
    if (step === 'use') return (temporaryOf(editor).filter = { ...filter, name: '' });
    if (step === 'match') filter = { ...filter, match: filter.match === 'any' ? 'every' : 'any' };
    else if (step === 'save') {
      const saved = await unlessDismissed(save(editor, filter));
      if (saved) return saved;
    } else if (step === 'delete') {
      await host.choose({
        title,
        message: 'Delete this filter?',
        answers: ['Delete'],
        isRisky: true,
      });
      await storeFilter(filter.name, undefined);
      return undefined;
    } else {
      const at = step === 'add' ? filter.criteria.length : step;
      const criterion = await unlessDismissed(askCriterion(editor, filter.criteria[at]));
      const replacement = criterion === 'remove' ? [] : criterion && [criterion];
      if (replacement)
        filter = { ...filter, criteria: filter.criteria.toSpliced(at, 1, ...replacement) };
    }
  }
}

function itemFor(filter: FileFilter): PickItem<FileFilter> {
  return { value: filter, title: filter.name || 'Temporary', detail: describeFilter(filter) };
}

/** Lets the user pick a filter, make one or change `current`. `undefined` is no filter. */
export async function chooseFileFilter(
  editor: Editor,
  current?: FileFilter,
): Promise<FileFilter | undefined> {
  const temporary = temporaryOf(editor).filter;
  const filters = [...savedFilters(), ...(temporary === BLANK ? [] : [temporary])];
  const chosen = await editor.host.pick<FileFilter | 'none' | 'new' | 'edit'>({
    title: 'File Filter',
    items: [
      { value: 'none', title: 'None' },
      ...filters.map(itemFor),
      { value: 'new', title: 'New Filter…' },
      ...(current ? [{ value: 'edit' as const, title: 'Edit the Present Filter…' }] : []),
    ],
    initial: filters.find(({ name }) => name === current?.name),
  });
  if (typeof chosen === 'object') return chosen;
  if (chosen === 'none') return undefined;
  return editFilter(editor, chosen === 'edit' ? current! : BLANK, true);
}

export async function manageFileFilters(editor: Editor): Promise<void> {
  const items = [...savedFilters().map(itemFor), { value: BLANK, title: 'New Filter…' }];
  const chosen = await editor.host.pick({ title: 'File Filters', items });
  const edited = await editFilter(editor, chosen, false);
  editor.notify(
    edited ? `Saved the filter “${edited.name}”` : `Deleted the filter “${chosen.name}”`,
  );
}
