export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1]!;
}

export async function milliseconds(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

export function rounded(value: number): string {
  return Number.isFinite(value) ? value.toFixed(value < 10 ? 2 : 0) : 'gave up';
}

/** Starts a Markdown table, and returns what prints its rows as they are measured. */
export function table(...headings: string[]): (...cells: (string | number)[]) => void {
  const print = (...cells: (string | number)[]): void =>
    console.log(
      `| ${cells.map((cell) => (typeof cell === 'number' ? rounded(cell) : cell)).join(' | ')} |`,
    );
  console.log();
  print(...headings);
  print(...headings.map(() => '---'));
  return print;
}
