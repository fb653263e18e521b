/** Everyday replacements in V8's own loop, which makes no object for each match. */
import type { Text } from '../buffer/text.ts';
import { encode } from '../buffer/utf8.ts';
import type { Pattern } from './pattern.ts';
import { plainParts } from './replacement.ts';

/** With these limits, a result is short enough to be a string, and V8 can name each group. */
const LONGEST = { text: 256 * 1024, template: 1024 };
const MOST_GROUPS = 20;
/** V8 does not see CR as a line break, and tries assertions inside a surrogate pair. */
const NEEDS_CARE = /[\r\ud800-\udfff]/;

/** Returns Replace All for a short text, which gives nothing where the general way is needed. */
export function quickReplace(
  pattern: Pattern,
  template: string,
  lineBreak: string,
): (text: Text) => Buffer | undefined {
  const { engine, groupCount } = pattern;
  const isSimple =
    engine.replacesNatively && groupCount <= MOST_GROUPS && template.length <= LONGEST.template;
  const parts = isSimple && plainParts(template, pattern, lineBreak);
  return (text) => {
    if (!parts || text.length > LONGEST.text) return undefined;
    const subject = text.string();
    const native = NEEDS_CARE.test(subject) ? undefined : engine.nativeFor(subject);
    return native && encode(native.replaceAll(subject, parts));
  };
}
