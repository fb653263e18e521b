/** What a recording is made of, and how that reads as JavaScript. */
import { isDeepStrictEqual } from 'node:util';
import type { AnyValues } from '../../editor/parameters.ts';

export interface CommandStep {
  readonly id: string;
  /** Only those that are not the initial ones. */
  readonly values: AnyValues;
  readonly count: number | undefined;
  /** How it joins the same command before it: by its `text`, or by counting. */
  readonly joins: 'text' | 'count' | undefined;
}

export interface StatementStep {
  readonly statement: string;
  /** A declaration that it needs at the top of the script. */
  readonly needs?: string;
}

export type Step = CommandStep | StatementStep;

/** A value as somebody would write it. */
export function literal(value: unknown): string {
  if (typeof value === 'string') {
    const swapped = (found: string): string => ({ "'": "\\'", '\\"': '"' })[found] ?? found;
    return `'${JSON.stringify(value).slice(1, -1).replace(/\\.|'/g, swapped)}'`;
  }
  if (Array.isArray(value)) return `[${value.map(literal).join(', ')}]`;
  if (typeof value !== 'object' || value === null) return String(value);
  const entries = Object.entries(value).map(
    ([name, each]) => `${/^[a-z]\w*$/i.test(name) ? name : literal(name)}: ${literal(each)}`,
  );
  return entries.length > 0 ? `{ ${entries.join(', ')} }` : '{}';
}

function joined(last: Step | undefined, step: Step): Step | undefined {
  if (!last || 'statement' in last || 'statement' in step) return undefined;
  if (last.id !== step.id || last.joins !== step.joins) return undefined;
  if (step.joins === 'text') {
    return { ...last, values: { text: `${last.values.text}${step.values.text}` } };
  }
  if (step.joins !== 'count' || !isDeepStrictEqual(last.values, step.values)) return undefined;
  return { ...last, count: (last.count ?? 1) + (step.count ?? 1) };
}

function statementOf(step: Step): string {
  if ('statement' in step) return step.statement;
  const { id, values, count } = step;
  const hasValues = Object.keys(values).length > 0;
  const args = count !== undefined ? [id, values, { count }] : hasValues ? [id, values] : [id];
  return `await tw.run(${args.map(literal).join(', ')});`;
}

export function scriptOf(steps: readonly Step[]): string {
  const merged: Step[] = [];
  for (const step of steps) {
    const both = joined(merged.at(-1), step);
    if (both) merged.pop();
    merged.push(both ?? step);
  }
  const declarations = new Set(merged.flatMap((step) => ('needs' in step && step.needs) || []));
  const body = [...declarations, ...merged.map(statementOf)].map((line) => `  ${line}\n`);
  return `export default async (tw) => {\n${body.join('')}};\n`;
}
