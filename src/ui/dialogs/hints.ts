import type { Shell } from '../shell.ts';
import type { KeyHint } from '../surfaces.ts';

/** A dialog's hints, from its labels by key. The usual hints would name keys that it holds back. */
export function dialogHints(
  { keymap }: Shell,
  labels: Readonly<Record<string, string>>,
  leaving = 'Cancel',
): KeyHint[] {
  return [
    ...Object.entries(labels).map(([key, label]) => ({ keys: keymap.describe(key), label })),
    { keys: keymap.hintFor('cancel'), label: leaving },
  ];
}
