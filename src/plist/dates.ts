/** Dates as XML spells them, with as many decimals as it takes to get the same number back. */

/** The start of 2001, in seconds since 1970. */
export const EPOCH = 978307200;

export function formatDate(seconds: number): string | undefined {
  // Beyond this, `Date` cannot spell it.
  if (!(Math.abs(seconds) < 8e12) || Object.is(seconds, -0)) return undefined;
  for (let digits = 0; digits <= 30; digits++) {
    const decimal = seconds.toFixed(digits);
    if (Number(decimal) !== seconds) continue;
    const whole = Math.floor(seconds);
    const fraction = BigInt(decimal.replace('.', '')) - BigInt(whole) * 10n ** BigInt(digits);
    const stem = new Date((whole + EPOCH) * 1000).toISOString().slice(0, -'.000Z'.length);
    return digits === 0 ? `${stem}Z` : `${stem}.${String(fraction).padStart(digits, '0')}Z`;
  }
  return undefined;
}

export function parseDate(text: string): number | undefined {
  const match = /^((?:\d{4}|[+-]\d{6})-\d\d-\d\d)(?:T(\d\d:\d\d:\d\d)(?:\.(\d{1,30}))?)?Z?$/.exec(
    text,
  );
  if (!match) return undefined;
  const [, day = '', time = '00:00:00', fraction = ''] = match;
  const date = new Date(`${day}T${time}Z`);
  // `Date` would turn 30 February into a day in March.
  if (!date.toJSON()?.startsWith(day)) return undefined;
  const whole = BigInt(date.getTime() / 1000 - EPOCH);
  return Number(`${whole * 10n ** BigInt(fraction.length) + BigInt(fraction)}e-${fraction.length}`);
}
