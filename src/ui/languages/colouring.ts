import type { Edit } from '../../buffer/edit.ts';
import type { Offset, Span, Text } from '../../buffer/text.ts';
import { highlighterOf } from '../../commands/languages/highlighting.ts';
import type { LanguagePreferences } from '../../commands/languages/preferences.ts';
import type { Document } from '../../editor/document.ts';
import type { AnyValues } from '../../editor/parameters.ts';
import type { Highlighter } from '../../languages/highlighter.ts';
import { attached } from '../../runtime/attached.ts';
import { UNWATCHED } from '../../runtime/job.ts';
import type { Shell } from '../shell.ts';
import type { Decoration, Decorator } from '../surfaces.ts';
import type { Style } from '../terminal/style.ts';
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

/** How a document was last coloured. */
interface Shown {
  readonly theme: Theme;
  readonly text: Text;
  readonly from: Offset;
  readonly decorations: { from: Offset; to: Offset; style: Style }[];
}

const latestOf = attached((document: Document) => {
  const latest: { shown?: Shown | undefined; edit?: Edit } = {};
  document.edited.on((edit) => (latest.edit = edit));
  return latest;
});

/** The last frame's colours, moved along, if all that has happened since is one letter typed. */
function carriedOver(
  document: Document,
  visible: Span,
  theme: Theme,
): Shown['decorations'] | undefined {
  const { shown, edit } = latestOf(document);
  if (shown?.theme !== theme || shown.from !== visible.from || edit?.before !== shown.text)
    return undefined;
  if (edit.after !== document.text || edit.size !== 1) return undefined;
  const { from, to, newTo } = edit.replacement(0);
  if (to > from || newTo - from > 4) return undefined;
  for (const decoration of shown.decorations) {
    if (decoration.from >= from) decoration.from += newTo - to;
    if (decoration.to >= from) decoration.to += newTo - to;
  }
  return shown.decorations;
}

const isSame = (a: Decoration, b: Decoration | undefined): boolean =>
  a.from === b?.from && a.to === b.to && a.style === b.style;

const NO_COLOURS: AnyValues = {};

export function colouring(shell: Shell): Decorator {
  // The shell makes a new theme whenever the settings change.
  const stylesOf = attached(({ appearance }: Theme) =>
    attached((ofLanguage: AnyValues) =>
      syntaxStyles(appearance, shell.editor.settings.get('syntaxColours'), ofLanguage),
    ),
  );

  function colour(document: Document, visible: Span, theme: Theme): Shown['decorations'] {
    const highlighter = highlighterOf(document);
    const { syntaxColours = NO_COLOURS }: LanguagePreferences = document.languageOptions;
    const styles = stylesOf(theme)(syntaxColours);
    const decorations = highlighter.mapTokens(visible.from, visible.to, (from, to, kind) => ({
      from,
      to,
      style: styles[kind],
    }));
    catchUpAfterFrame(shell, highlighter);
    latestOf(document).shown = { theme, text: document.text, from: visible.from, decorations };
    return decorations;
  }

  return ({ document }, visible, theme) => {
    if (!document.language?.tokenizer || !document.option('syntaxColouring')) return [];
    const carried = carriedOver(document, visible, theme);
    if (!carried) return colour(document, visible, theme);
    // A typed letter does not wait for the tokenizer, which seldom finds anything to correct.
    const { text } = document;
    latestOf(document).shown = undefined;
    setImmediate(() => {
      const exact = document.text === text ? colour(document, visible, theme) : [];
      if (exact.length !== carried.length || !exact.every((one, at) => isSame(one, carried[at])))
        shell.redraw();
    });
    return carried;
  };
}
