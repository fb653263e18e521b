import { TOKEN_KINDS } from '../../../languages/token.ts';
import { type AnyValues, type DataParameter, data } from '../../parameters.ts';
import { structured } from '../structures.ts';

/** In the order of the terminal's palette. */
export const COLOUR_NAMES = ['black', 'red', 'green', 'yellow', 'blue', 'magenta', 'cyan', 'white'];
export const EMPHASES = ['bold', 'underline', 'inverse'];

/** What `editorColours` can colour. */
export const EDITOR_PARTS = {
  selection: 'Selection',
  currentLine: 'Current line',
  lineNumbers: 'Line numbers',
  invisibles: 'Invisibles',
  guides: 'Page guide and tab stops',
};

const NUMBER = '0*(25[0-5]|2[0-4][0-9]|1?[0-9]?[0-9])';
const COLOUR = `(#[0-9a-fA-F]{6}|${NUMBER}|(bright-)?(${COLOUR_NAMES.join('|')}))`;
const ANY_EMPHASES = `((${EMPHASES.join('|')})( +|$))*`;
const STYLE_PATTERN = `^ *${ANY_EMPHASES}(${COLOUR}( +|$))?${ANY_EMPHASES}$`;

export const style = data<string | number>({
  label: 'Style',
  initial: '',
  shape: 'like "green", "208" or "#ff8700 bold"',
  accepts: (value) =>
    (typeof value === 'string' || typeof value === 'number') &&
    new RegExp(STYLE_PATTERN, 'i').test(String(value)),
  structure: {
    schema: { type: ['string', 'integer'], pattern: STYLE_PATTERN, minimum: 0, maximum: 255 },
  },
});

/** A style for each name, and under "dark" and "light" those for one theme alone. */
function styleTable(
  label: string,
  help: string,
  shape: string,
  names: readonly string[],
  others: string,
): DataParameter<AnyValues> {
  const members = Object.fromEntries(names.map((name) => [name, style]));
  const themed = structured({ label: 'For one theme', initial: {}, shape }, { members, others });
  return structured<AnyValues>(
    { label, help, initial: {}, shape },
    { members: { ...members, dark: themed, light: themed }, others },
  );
}

export const colourSettings = {
  syntaxColours: styleTable(
    'Syntax colours',
    'Your own style for each kind of token, or under "dark" and "light" for one theme.',
    'like { "comment": "green", "keyword": "#ff8700 bold" }',
    TOKEN_KINDS,
    'a kind of token',
  ),
  editorColours: styleTable(
    'Editor colours',
    'Of the selection, the current line, line numbers, invisibles and guides.',
    'like { "selection": "#005f5f", "guides": "240" }',
    Object.keys(EDITOR_PARTS),
    `one of ${Object.keys(EDITOR_PARTS).join(', ')}`,
  ),
};
