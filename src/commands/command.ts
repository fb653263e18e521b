import type { Content } from '../buffer/text-builder.ts';
import type { Text } from '../buffer/text.ts';
import type { Document } from '../editor/document.ts';
import type { Editor } from '../editor/editor.ts';
import type { Parameters, Values } from '../editor/parameters.ts';
import type { View } from '../editor/view.ts';
import type { Job } from '../runtime/job.ts';
import type { MenuSection } from './menus.ts';
import type { Registry } from './registry.ts';
import type { Sources } from './search/sources.ts';

/** What a command works on. */
export interface Context {
  readonly editor: Editor;
  readonly commands: Registry;
  /** The active pane's view, or that of the text field that has the keyboard. */
  readonly view: View;
  readonly document: Document;
  /** Emacs's numeric argument, if one was given. */
  readonly count: number | undefined;
  /** The command that ran just before, with no click between. */
  readonly previous: Command | undefined;
}

/** Turns a text, given as runs of whole lines, into its result, piece by piece. */
export type Stream = (runs: AsyncIterable<Text>, job: Job) => AsyncIterable<Content>;

/**
 * How a command works with nobody to ask. It becomes a subcommand of `twtext`, which runs it with
 * nothing selected and prints the document. Unless it has a `report`, it can be a factory's step.
 */
export interface Batch<Of extends Parameters = Parameters> {
  /** What follows `twtext ID` in each example of its help: `--width 60 notes.txt`. */
  readonly examples: readonly string[];
  /** The parameter that is the first argument, not an option. */
  readonly positional?: string;
  /** It reads no text, and has a `report`. */
  readonly needsNoInput?: boolean;
  /** Values that are not the user's to choose here, such as output to the clipboard. */
  fixed?(values: Values<Of>): Partial<Values<Of>>;
  /** Throws if it could not work on any text. It is called once, before any is read. */
  check?(context: Context, values: Values<Of>): Promise<unknown>;
  /** Which of a folder's files it is for, if not all that are text. */
  sources?(context: Context, values: Values<Of>): Promise<Partial<Sources>>;
  /** What `twtext` prints, as it is, in place of calling `run` and printing the document. */
  report?(context: Context, values: Values<Of>): Content | Promise<Content>;
  /**
   * The same work as `run`, if these values let it be done without seeing the whole text. The
   * context's document may hold only the first lines.
   */
  stream?(context: Context, values: Values<Of>): Stream | undefined;
}

/** One declaration makes a menu item, a palette entry, a key's target, a dialog and a script call. */
export interface Command<Of extends Parameters = Parameters> {
  /** The title in kebab case, unless given. Keys and scripts rely on it for ever. */
  readonly id: string;
  /** Without an ellipsis: menus add one if the command asks anything. */
  readonly title: string;
  /** One sentence. */
  readonly summary: string;
  readonly menu: MenuSection;
  /** Submenus of its own within the section, for commands that come from the user's folders. */
  readonly submenu?: readonly string[];
  /** A dialog asks for those that are not hidden, unless the caller gives values. */
  readonly parameters: Of;
  /** The label of that dialog's default button. */
  readonly verb?: string;
  /** It asks questions of its own. */
  readonly asks?: boolean;
  /** Its key and menu item ask nothing, and use the values that `suggest` gives. */
  readonly actsAtOnce?: boolean;
  /** It needs nothing but a view, so it also works in a text field. */
  readonly inFields?: boolean;
  /** A numeric argument repeats it. A negative one repeats the command with the id `opposite`. */
  readonly repeats?: boolean;
  readonly opposite?: string;
  /** Offers it to `twtext` and to text factories. */
  readonly batch?: Batch<Of>;
  /** Why it cannot run now, if it cannot. Menus dim it, and keys give the reason. */
  whyNot?(context: Context): string | false | undefined;
  isChecked?(context: Context): boolean;
  /** What its dialog starts with, over the values that it was last given. */
  suggest?(context: Context): Partial<Values<Of>>;
  /** Throws if the values make no sense together. A dialog then stays open. */
  validate?(values: Values<Of>): void;
  run(context: Context, values: Values<Of>): unknown;
}

export type Declaration<Of extends Parameters> = Omit<Command<Of>, 'id' | 'parameters'> & {
  readonly id?: string;
  readonly parameters?: Of;
};

/** "Cut & Append" is `cut-and-append`, "Un/Comment" `un-comment`, "Don't Save" `dont-save`. */
export function idFromTitle(title: string): string {
  const words = title.toLowerCase().replaceAll('&', 'and').replace(/['’]/g, '');
  return words.match(/[a-z\d\u00c0-\uffff]+/g)?.join('-') ?? '';
}

export function command<Of extends Parameters = Record<never, never>>(
  declaration: Declaration<Of>,
): Command<Of> {
  return {
    id: declaration.id ?? idFromTitle(declaration.title),
    parameters: {} as Of,
    ...declaration,
  };
}

export function hasDialog({ parameters, actsAtOnce }: Command): boolean {
  return !actsAtOnce && Object.values(parameters).some(({ hidden }) => !hidden);
}
