/** Reading the name of a file out of source code, a log or a compiler's message. */
import { lineEnd, lineStart } from '../../buffer/lines.ts';
import { type Position, parsePosition } from '../../editor/go-to.ts';
import type { View } from '../../editor/view.ts';

const LONGEST = 2048;

export interface Reference {
  readonly name: string;
  readonly position: Position | undefined;
  /** Written as `<name>`, so the search paths come first. */
  readonly isSystem: boolean;
}

const URL = /\b(?:s?ftps?|https?|file):\/\/[^\s<>"'`]*[^\s<>"'`.,;:!?)\]}]/gi;
const QUOTED = /"([^"]+)"|'([^']+)'|`([^`]+)`|<([^<>]+)>/g;
const BARE = /([^\s<>"'`()[\]{},;:=|*]+)(?::\d+){0,2}/g;
/** `:12:5`, `(12,5)` and Python's `, line 12`. */
const PLACE = /^(?::(\d+(?::\d+)?)|\((\d+(?:,\d+)?)\)|, line (\d+))/;

export const isUrl = (name: string): boolean => /^[a-z]+:\/\//i.test(name);

function referenceTo(name: string, after: string, isSystem = false): Reference {
  const [, stem, place] = /^(.+?)(:\d+(?::\d+)?(?::.*)?)$/.exec(name) ?? [];
  if (stem && !isUrl(name)) return referenceTo(stem, place!, isSystem);
  const position = parsePosition(PLACE.exec(after)?.slice(1).join('') ?? '');
  return { name, position, isSystem };
}

/** What the selection, or else the text around the cursor, may name. The likeliest is first. */
export function referencesAt({ text, selection }: Pick<View, 'text' | 'selection'>): Reference[] {
  const { from, to } = selection.main;
  if (to - from > LONGEST) return [];
  const before = text.string(lineStart(text, from, Math.max(0, from - LONGEST)), from);
  const after = text.string(to, lineEnd(text, to, to + LONGEST));
  const selected = text.string(from, to).trim();
  if (selected) {
    const name = selected.replace(/^["'`<](.+)["'`>]$/, '$1');
    const isSystem = selected.startsWith('<') || before.endsWith('<');
    const [suffix = ''] = /^(?:\.\w+)*/.exec(after)!;
    return [...new Set([name + suffix, name])].map((one) =>
      referenceTo(one, after.slice(suffix.length), isSystem),
    );
  }
  const line = before + after;
  return [URL, QUOTED, BARE].flatMap((form) =>
    [...line.matchAll(form)]
      .filter(({ index, 0: all }) => index <= before.length && before.length <= index + all.length)
      .map(({ index, 0: all }) => {
        const name = form === QUOTED ? all.slice(1, -1) : all.replace(/(?<=\w)[.!?]+$/, '');
        return referenceTo(name, line.slice(index + all.length), all.startsWith('<'));
      }),
  );
}
