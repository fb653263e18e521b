import { SPELLING_COMMANDS } from '../../commands/spelling/all.ts';
import { type Shell, screenCommand } from '../shell.ts';
import type { Decorator, Feature } from '../surfaces.ts';

const spellingPanel = screenCommand({
  title: 'Spelling Panel',
  summary: 'Go through the misspelled words, and change, ignore or learn each.',
  menu: 'text.spelling',
  run: async ({ shell }) => (await import('./panel.ts')).spellingPanelOf(shell).open(),
});

/** Loads the checker once a frame that wants it is on the screen. */
function underlinesOnDemand(shell: Shell): Decorator {
  let decorator: Decorator | undefined;
  let loading: NodeJS.Immediate | undefined;
  return (view, visible, theme) => {
    if (!view.document.option('checkSpelling')) return [];
    loading ??= setImmediate(async () => {
      decorator = (await import('./underlines.ts')).underlines(shell);
      shell.redraw();
    });
    return decorator?.(view, visible, theme) ?? [];
  };
}

export const spellingFeature: Feature = {
  commands: [spellingPanel, ...SPELLING_COMMANDS],
  start: (shell) => void shell.decorators.push(underlinesOnDemand(shell)),
};
