/** What a file filter is made of. The keys here are stored in users' files. */

const TEXT_RELATIONS = {
  is: 'is',
  'is-not': 'is not',
  contains: 'contains',
  'does-not-contain': 'does not contain',
  'starts-with': 'starts with',
  'does-not-start-with': 'does not start with',
  'ends-with': 'ends with',
  'does-not-end-with': 'does not end with',
  'matches-wildcard': 'matches wildcard',
  'does-not-match-wildcard': 'does not match wildcard',
  'matches-grep': 'matches grep',
  'does-not-match-grep': 'does not match grep',
};
const SAMENESS = { is: 'is', 'is-not': 'is not' };
const TIME_RELATIONS = {
  after: 'is after',
  before: 'is before',
  on: 'is on',
  'not-on': 'is not on',
};

export interface Attribute {
  readonly label: string;
  /** The label of each. */
  readonly relations: Readonly<Record<string, string>>;
  /** What a value looks like. */
  readonly example: string;
}

const TIME_EXAMPLE = 'now, today, yesterday, tomorrow, 2024-12-31 or 2024-12-31 17:30';

export const ATTRIBUTES = {
  name: { label: 'Name', relations: TEXT_RELATIONS, example: 'main.c, or *.c as a wildcard' },
  root: { label: 'Name without suffix', relations: TEXT_RELATIONS, example: 'main' },
  suffix: { label: 'Suffix', relations: TEXT_RELATIONS, example: 'c or .c' },
  folder: { label: 'Enclosing folder', relations: TEXT_RELATIONS, example: 'src' },
  path: { label: 'Path', relations: TEXT_RELATIONS, example: '/src/' },
  modified: { label: 'Time modified', relations: TIME_RELATIONS, example: TIME_EXAMPLE },
  created: { label: 'Time created', relations: TIME_RELATIONS, example: TIME_EXAMPLE },
  size: {
    label: 'Size',
    relations: { over: 'is more than', under: 'is less than', ...SAMENESS },
    example: '500, 20 kB or 1.5 MB',
  },
  visibility: { label: 'Visibility', relations: SAMENESS, example: 'visible or invisible' },
  language: { label: 'Language', relations: SAMENESS, example: 'Python' },
  contents: {
    label: 'Contents',
    relations: {
      contains: 'contain',
      'does-not-contain': 'do not contain',
      'matches-grep': 'match grep',
      'does-not-match-grep': 'do not match grep',
    },
    example: 'any text',
  },
} satisfies Record<string, Attribute>;

export interface Criterion {
  readonly attribute: keyof typeof ATTRIBUTES;
  readonly relation: string;
  readonly value: string;
}

export interface FileFilter {
  readonly name: string;
  /** Whether a file must meet every criterion, or any. With none, every file passes. */
  readonly match: 'every' | 'any';
  readonly criteria: readonly Criterion[];
}

export function describeCriterion({ attribute, relation, value }: Criterion): string {
  const { label, relations }: Attribute = ATTRIBUTES[attribute];
  return `${label} ${relations[relation]} “${value}”`;
}

export function describeFilter({ match, criteria }: FileFilter): string {
  return criteria.map(describeCriterion).join(match === 'every' ? ' and ' : ' or ');
}

function isCriterion(value: unknown): boolean {
  const { attribute, relation, value: operand } = Object(value) as Criterion;
  return (
    Object.hasOwn(ATTRIBUTES, attribute) &&
    Object.hasOwn(ATTRIBUTES[attribute].relations, relation) &&
    typeof operand === 'string'
  );
}

export function isFileFilter(value: unknown): value is FileFilter {
  const { name, match, criteria } = Object(value) as FileFilter;
  return (
    typeof name === 'string' &&
    (match === 'every' || match === 'any') &&
    Array.isArray(criteria) &&
    criteria.every(isCriterion)
  );
}
