import { statSync } from 'node:fs';
import { Text } from '../../buffer/text.ts';
import { type Pattern, compile, escapePattern } from '../../grep/pattern.ts';
import { findNext } from '../../grep/search.ts';
import type { Location } from '../../io/location.ts';
import type { ReadOptions } from '../../io/read-text.ts';
import { findLanguage } from '../../languages/catalogue.ts';
import { type Clues, detectLanguage } from '../../languages/detect.ts';
import { UserError } from '../../runtime/errors.ts';
import { type Job, breathe, quietJob } from '../../runtime/job.ts';
import { lazy } from '../../runtime/loading.ts';
import { readAnyName } from '../odd-names.ts';
import type { OwnEncoding } from '../walk.ts';
import type { Criterion, FileFilter } from './filter.ts';
import { parseSize, parseTime, wildcardPattern } from './operands.ts';

/** Whether a regular file passes a filter. */
export type FileTest = (location: Location, job: Job) => Promise<boolean>;

export interface FilterContext {
  /** Texts that stand in for the files with these ids. */
  readonly texts?: ReadonlyMap<string, Text> | undefined;
  readonly reading?: ReadOptions;
  readonly ownEncoding?: OwnEncoding;
  /** What the settings say about a file's language. */
  readonly clues?: Pick<Clues, 'suffixMappings' | 'fallback'>;
}

/** A file, of which nothing is read until a criterion needs it. */
interface Subject {
  readonly location: Location;
  readonly job: Job;
  text(): Promise<Text>;
}

type Test = (subject: Subject) => boolean | Promise<boolean>;

const suffixStart = (name: string): number =>
  name.lastIndexOf('.') > 0 ? name.lastIndexOf('.') : name.length;

const NAMES = {
  name: ({ name }: Location) => name,
  root: ({ name }: Location) => name.slice(0, suffixStart(name)),
  suffix: ({ name }: Location) => name.slice(suffixStart(name) + 1),
  folder: (location: Location) => location.parent().name,
  path: ({ id }: Location) => id,
};

/** Case never counts, unless a grep pattern says `(?-i)`. A relation and its negation share one. */
function patternFor({ attribute, relation, value: written }: Criterion): Pattern {
  const isGrep = relation.endsWith('grep');
  const value = attribute === 'suffix' && !isGrep ? written.replace(/^\./, '') : written;
  const start = /^is|start/.test(relation) ? '\\A' : '';
  const end = /^is|end/.test(relation) ? '\\z' : '';
  const plain = relation.endsWith('wildcard')
    ? wildcardPattern(value)
    : start + escapePattern(value) + end;
  return compile({
    find: isGrep ? value : plain,
    grep: true,
    caseSensitive: false,
    entireWord: false,
  });
}

async function timeOf({ location, job }: Subject, attribute: string): Promise<number> {
  // Servers, and some file systems, do not say when a file was made.
  const born = attribute === 'created' && location.localPath && statSync(location.id).birthtimeMs;
  return born || ((await location.stat(job))?.modified ?? NaN);
}

function timeTest({ attribute, relation, value }: Criterion): Test {
  const limit = parseTime(value, Date.now());
  return async (subject) => {
    const time = await timeOf(subject, attribute);
    if (relation === 'after') return time >= limit;
    if (relation === 'before') return time < limit;
    return new Date(time).toDateString() === new Date(limit).toDateString();
  };
}

function sizeTest({ relation, value }: Criterion): Test {
  const limit = parseSize(value);
  const sign = relation === 'over' ? 1 : relation === 'under' ? -1 : 0;
  return async ({ location, job }) =>
    Math.sign(((await location.stat(job))?.size ?? NaN) - limit) === sign;
}

function visibilityTest({ value }: Criterion): Test {
  const wanted = value.trim().toLowerCase();
  if (wanted !== 'visible' && wanted !== 'invisible') {
    throw new UserError(`“${value}” is neither visible nor invisible`);
  }
  return ({ location }) => location.name.startsWith('.') === (wanted === 'invisible');
}

function languageTest({ value }: Criterion, { clues }: FilterContext): Test {
  const language = findLanguage(value.trim());
  if (!language) throw new UserError(`There is no language “${value}”`);
  return async ({ location, text }) =>
    detectLanguage({ ...clues, name: location.id, text: await text() }).mode === language.mode;
}

/** The test for a criterion with any "not" left out. */
function positiveTest(criterion: Criterion, context: FilterContext): Test {
  const { attribute } = criterion;
  if (attribute === 'modified' || attribute === 'created') return timeTest(criterion);
  if (attribute === 'size') return sizeTest(criterion);
  if (attribute === 'visibility') return visibilityTest(criterion);
  if (attribute === 'language') return languageTest(criterion, context);
  const pattern = patternFor(criterion);
  // Only a pattern of the user's own could run away on a name.
  if (attribute !== 'contents' && !criterion.relation.endsWith('grep')) {
    return ({ location }) => pattern.exec(NAMES[attribute](location)) !== undefined;
  }
  return async ({ location, text, job }) => {
    const subject = attribute === 'contents' ? await text() : Text.of(NAMES[attribute](location));
    return (await findNext(subject, pattern, 0, job)) !== undefined;
  };
}

const readsFile = ({ attribute }: Criterion): number =>
  Number(attribute === 'contents' || attribute === 'language');

async function textOf(location: Location, context: FilterContext, job: Job): Promise<Text> {
  const given = context.texts?.get(location.id);
  if (given) return given;
  const own = await context.ownEncoding?.(location.id, job);
  return (await readAnyName(location, { ...context.reading, ...own }, job)).text;
}

/** Throws a `UserError` if a criterion's value makes no sense. */
export function compileFilter(filter: FileFilter, context: FilterContext = {}): FileTest {
  const tests = filter.criteria
    .toSorted((one, other) => readsFile(one) - readsFile(other))
    .map((criterion) => ({
      test: positiveTest(criterion, context),
      isNegated: /\bnot\b/.test(criterion.relation),
    }));
  const decisive = filter.match === 'any';
  return async (location, watcher) => {
    const job = quietJob(watcher);
    await breathe(job);
    const text = lazy(() => textOf(location, context, job));
    for (const { test, isNegated } of tests) {
      if (((await test({ location, job, text })) !== isNegated) === decisive) return decisive;
    }
    return !decisive || tests.length === 0;
  };
}
