/** Whether `name` fits a pattern of OpenSSH's, in which only `*` and `?` are special. */
export function fitsPattern(name: string, pattern: string): boolean {
  const source = pattern
    .replace(/[$()+.[\\\]^{|}]/g, '\\$&')
    .replaceAll('?', '.')
    .replace(/\*+/g, '.*');
  return new RegExp(`^${source}$`, 's').test(name);
}

/** Whether `name` fits one of the patterns, and none of those that start with `!`. */
export function fitsList(name: string, patterns: readonly string[]): boolean {
  const fitting = patterns.filter((pattern) => fitsPattern(name, pattern.replace(/^!/, '')));
  return fitting.length > 0 && !fitting.some((pattern) => pattern.startsWith('!'));
}
