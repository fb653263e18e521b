import type { ModuleSyntax } from '../codeless/definition.ts';
import { scanModule } from '../codeless/scanner.ts';
import type { FunctionEntry } from '../language.ts';
import type { Found } from './found.ts';
import { type ScannerName, scanBuiltIn } from './scanners.ts';

/** Which scanner to run, in a form that can be sent to a worker. */
export type ScanRequest = ScannerName | ModuleSyntax;

const LONGEST_NAME = 200;

function arranged(found: Found[], length: number): FunctionEntry[] {
  const entries: FunctionEntry[] = [];
  const open: FunctionEntry[] = [];
  found.sort((a, b) => a.from - b.from || b.to - a.to || a.nameOffset - b.nameOffset);
  for (const { name, kind, nameOffset, from, to } of found) {
    while (open.length > 0 && open.at(-1)!.to <= from) open.pop();
    const entry: FunctionEntry = {
      name: name.slice(0, LONGEST_NAME).replace(/\s+/g, ' ').trim(),
      kind: kind === 'function' && open.at(-1)?.kind === 'class' ? 'method' : kind,
      depth: open.length,
      nameOffset,
      from,
      // Unfinished code can make a scanner overshoot or fall short.
      to: Math.min(length, Math.max(to, nameOffset)),
    };
    if (!entry.name) continue;
    entries.push(entry);
    open.push(entry);
  }
  return entries;
}

/** Takes as long as it takes: see scan.ts. */
export function runScanner(request: ScanRequest, bytes: Buffer): FunctionEntry[] {
  const found =
    typeof request === 'string' ? scanBuiltIn(request, bytes) : scanModule(request, bytes);
  return arranged(found, bytes.length);
}
