import type { Language } from '../language.ts';
import type { Tokenizer } from '../token.ts';

interface Fence {
  /** The backquotes or tildes that opened it. */
  readonly marker: string;
  readonly language: Language | undefined;
  readonly tokenizer: Tokenizer | undefined;
  readonly inner: unknown;
}

interface State {
  readonly outer: unknown;
  fence: Fence | undefined;
}

const OPENING = /^\s*(`{3,}(?!.*`)|~{3,})\s*\{?\.?([\w+#-]*)/;

/** Markdown's tokenizer, with each fenced block coloured as the language that its fence names. */
export function withFencedCode(
  markdown: Tokenizer,
  languageCalled: (name: string) => Language | undefined,
): Tokenizer<State> {
  const fenceOpenedBy = (line: string): Fence | undefined => {
    const [, marker, name] = OPENING.exec(line) ?? [];
    const language = name ? languageCalled(name.toLowerCase()) : undefined;
    const tokenizer = language?.tokenizer?.();
    return marker ? { marker, language, tokenizer, inner: tokenizer?.startState() } : undefined;
  };
  return {
    startState: () => ({ outer: markdown.startState(), fence: undefined }),
    copyState: ({ outer, fence }) => ({
      outer: markdown.copyState(outer),
      fence: fence && { ...fence, inner: fence.tokenizer?.copyState(fence.inner) },
    }),
    tokenize(line, state, emit) {
      const { fence } = state;
      const closes = fence && /^\s*(`+|~+)\s*$/.exec(line)?.[1]!.startsWith(fence.marker);
      const embedded = closes ? undefined : fence?.tokenizer;
      markdown.tokenize(line, state.outer, embedded ? () => {} : emit);
      embedded?.tokenize(line, fence!.inner, emit);
      state.fence = closes ? undefined : (fence ?? fenceOpenedBy(line));
    },
    embeddedComments: ({ outer, fence }) =>
      fence?.tokenizer ? fence.language!.comments : markdown.embeddedComments?.(outer),
  };
}
