let collator: Intl.Collator | undefined;

/** The order in which people look for names: whatever their case, and with "a9" before "a10". */
export function compareNames(one: string, other: string): number {
  return (collator ??= new Intl.Collator('en', { numeric: true })).compare(one, other);
}
