/** The values that criteria compare with, as people write them. */
import { escapePattern } from '../../grep/pattern.ts';
import { UserError } from '../../runtime/errors.ts';

const DAY = 24 * 60 * 60 * 1000;

/** Milliseconds since 1970. Dates are in local time. */
export function parseTime(written: string, now: number): number {
  const word = written.trim().toLowerCase();
  if (word === 'today') return new Date(now).setHours(0, 0, 0, 0);
  const days = ['yesterday', 'now', 'tomorrow'].indexOf(word);
  if (days >= 0) return now + (days - 1) * DAY;
  const [, date, time = '00:00'] =
    /^(\d{4}-\d\d-\d\d)(?:[ t](\d\d:\d\d(?::\d\d)?))?$/.exec(word) ?? [];
  const parsed = new Date(`${date}T${time}`);
  if (parsed.getDate() === Number(date?.slice(-2))) return parsed.getTime();
  throw new UserError(
    `“${written}” is not now, today, yesterday, tomorrow or a date like 2024-12-31`,
  );
}

export function parseSize(written: string): number {
  const [, amount, unit, binary] =
    /^\s*(\d+(?:\.\d+)?)\s*(?:([kmg])(i)?)?(?:b|bytes?)?\s*$/i.exec(written) ?? [];
  if (!amount) throw new UserError(`“${written}” is not a size like 500, 20 kB or 1.5 MB`);
  const power = unit ? 'kmg'.indexOf(unit.toLowerCase()) + 1 : 0;
  return Math.round(Number(amount) * (binary ? 1024 : 1000) ** power);
}

/** A grep pattern for the whole of a name with `*`, `?` and `[a-z]` in it. */
export function wildcardPattern(wildcard: string): string {
  const body = wildcard.replace(/\*+|\?|\[[!^]?[^\]]+\]|[^*?[]+|\[/g, (part) => {
    if (part[0] === '*') return '.*';
    if (part === '?') return '.';
    if (part[0] !== '[' || part === '[') return escapePattern(part);
    return `[${part.slice(1).replace(/^!/, '^').replace(/[\\[]/g, '\\$&')}`;
  });
  return `(?s)\\A${body}\\z`;
}
