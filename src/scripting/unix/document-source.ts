/** A document's text, as a file that an interpreter can read. */
import { existsSync } from 'node:fs';
import { dirname, extname } from 'node:path';
import { lineEnd, lineNumberAt } from '../../buffer/lines.ts';
import { type Span, Text } from '../../buffer/text.ts';
import type { Document } from '../../editor/document.ts';
import type { View } from '../../editor/view.ts';
import { PLAIN_UTF8, isSameForm } from '../../io/file-form.ts';
import { encodeText } from '../../io/write-text.ts';
import { UserError } from '../../runtime/errors.ts';
import { UNWATCHED } from '../../runtime/job.ts';
import { type Interpreter, interpreterFor, shebangOf } from './interpreters.ts';
import { bytesWithLineEnding, soleLineEnding } from './line-feeds.ts';
import type { CommandLine } from './process.ts';
import { withTemporaryFile } from './temporary-file.ts';

export interface Source {
  readonly document: Document;
  /** With empty lines in place of those before a selection, so that line numbers stay true. */
  readonly text: Text;
  readonly shebang: CommandLine | undefined;
  readonly interpreter: Interpreter | undefined;
}

/** The folder of a document's file, if that is on this machine and still there. */
export function folderOf({ location }: Document): string | undefined {
  const folder = location?.localPath && dirname(location.localPath);
  return folder && existsSync(folder) ? folder : undefined;
}

function excerpt(text: Text, { from, to }: Span): Text {
  return Text.of('\n'.repeat(lineNumberAt(text, from) - 1)).concat(text.slice(from, to));
}

export function sourceOf({ document, selection, text }: View, selectionOnly = false): Source {
  if (selectionOnly && selection.main.isEmpty) throw new UserError('Nothing is selected');
  const shebang = shebangOf(text.string(0, lineEnd(text, 0, 1024)));
  return {
    document,
    text: selectionOnly ? excerpt(text, selection.main) : text,
    shebang,
    interpreter: interpreterFor(shebang, document.name, document.language?.mode),
  };
}

/** Node goes by the suffix, and a copy is far from the package.json that would settle it. */
function suffixFor({ document, text, interpreter }: Source): string {
  const own = extname(document.name).replace(/[^.\w]/g, '');
  if (interpreter?.mode !== 'javascript') return own || (interpreter?.suffixes[0] ?? '');
  if (own === '.mjs' || own === '.cjs') return own;
  return /^\s*(import[\s{*'"]|export\s|await\s)/m.test(text.string()) ? '.mjs' : '.cjs';
}

/** Gives `work` a private copy, with line feeds and no byte order mark. */
export function withCopy<Result>(
  source: Source,
  work: (path: string) => Promise<Result>,
): Promise<Result> {
  // A script may declare its encoding, so that is kept, unless no interpreter could read it.
  const { encoding, decodedFrom } = source.document.form;
  const form = encoding.startsWith('utf-') ? PLAIN_UTF8 : { ...PLAIN_UTF8, encoding, decodedFrom };
  const bytes = encodeText(bytesWithLineEnding(source.text, 'lf', UNWATCHED), form, UNWATCHED);
  return withTemporaryFile(`tw-script${suffixFor(source)}`, bytes, work);
}

/** Gives `work` the document's own file if that would run as it is, and a copy if not. */
export function withFile<Result>(
  source: Source,
  work: (path: string) => Promise<Result>,
): Promise<Result> {
  const { document, text } = source;
  const path = document.entry && document.location?.localPath;
  const isAsSaved = text === document.text && !document.isModified;
  const isPlain = isSameForm(document.form, PLAIN_UTF8) && soleLineEnding(text, 'lf') === 'lf';
  return path && isAsSaved && isPlain && existsSync(path) ? work(path) : withCopy(source, work);
}
