import { highlighterOf } from '../../commands/languages/highlighting.ts';
import type { Highlighter } from '../../languages/highlighter.ts';
import { attached } from '../../runtime/attached.ts';
import { UNWATCHED } from '../../runtime/job.ts';
import type { Shell } from '../shell.ts';
import type { Decorator } from '../surfaces.ts';
import type { Theme } from '../theme.ts';
import { syntaxStyles } from './syntax-styles.ts';

const progressOf = attached((shell: Shell) =>
  attached((highlighter: Highlighter) => {
    highlighter.failed.on((reason) => shell.editor.notify(reason, 'error'));
    return { isCatchingUp: false };
  }),
);

/** Call it after asking for tokens. What they lacked is made up once the frame is on the screen. */
export function catchUpAfterFrame(shell: Shell, highlighter: Highlighter): void {
  const progress = progressOf(shell)(highlighter);
  if (!highlighter.isBehind || progress.isCatchingUp) return;
  progress.isCatchingUp = true;
  setImmediate(async () => {
    await highlighter.catchUp(UNWATCHED);
    progress.isCatchingUp = false;
    shell.redraw();
  });
}

export function colouring(shell: Shell): Decorator {
  // The shell makes a new theme whenever the settings change.
  const stylesOf = attached(({ appearance }: Theme) =>
    syntaxStyles(appearance, shell.editor.settings.get('syntaxColours')),
  );
  return ({ document }, visible, theme) => {
    if (!document.language?.tokenizer || !document.option('syntaxColouring')) return [];
    const highlighter = highlighterOf(document);
    const styles = stylesOf(theme);
    const decorations = highlighter.mapTokens(visible.from, visible.to, (from, to, kind) => ({
      from,
      to,
      style: styles[kind],
    }));
    catchUpAfterFrame(shell, highlighter);
    return decorations;
  };
}
