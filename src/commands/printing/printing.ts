import { isatty } from 'node:tty';
import type { Text } from '../../buffer/text.ts';
import type { Document } from '../../editor/document.ts';
import type { Editor } from '../../editor/editor.ts';
import { askingAfterWait, seeThrough } from '../../editor/files/waiting.ts';
import { documentAt } from '../../editor/files/open.ts';
import { countUpTo } from '../../editor/go-to.ts';
import { blocksOf } from '../../io/chunks.ts';
import { isText } from '../../io/decode-bytes.ts';
import { locate } from '../../io/locate.ts';
import type { Location } from '../../io/location.ts';
import { Spool } from '../../io/spool.ts';
import { PLACEHOLDER } from '../../print/font.ts';
import { sendToPrinter } from '../../print/lp.ts';
import { paperName } from '../../print/page.ts';
import { type Printable, writePdf } from '../../print/pdf.ts';
import { attached } from '../../runtime/attached.ts';
import { UserError } from '../../runtime/errors.ts';
import { type Job, UNWATCHED } from '../../runtime/job.ts';
import { counted } from '../../runtime/wording.ts';
import type { Context } from '../command.ts';
import { shortPath } from '../files/paths.ts';
import { confirmedTarget } from '../files/saving.ts';
import { languageOf } from '../languages/detection.ts';
import { shortTime } from '../opening/facts.ts';
import { type PageValues, type PrinterValues, pdfName, preferredPrinting } from './parameters.ts';

/** A document, and if only its selection is wanted, the view that has it. */
type Source = Pick<Context, 'editor' | 'document'> & Partial<Pick<Context, 'view'>>;

/** With no `output`, it goes to the printer. */
type PrintValues = PageValues & PrinterValues & { readonly output: string };

const STANDARD_OUTPUT = '-';
const BYTES_JUDGED = 8192;

function printableOf({ document, view }: Source, values: PageValues): Printable {
  const { text, location, entry, name } = document;
  const selected = view?.selection.ranges.filter(({ isEmpty }) => !isEmpty) ?? [];
  if (values.selectionOnly && selected.length === 0) throw new UserError('Nothing is selected');
  // Unsaved changes are newer than the file.
  const saved = values.timeStamp === 'modified' && !document.isModified && entry?.modified;
  return {
    title: (values.fullPath && location?.id) || name,
    timeStamp: shortTime(saved || Date.now()),
    text,
    spans: values.selectionOnly ? selected : [{ from: 0, to: text.length }],
    // First, as a language brings options of its own.
    language: languageOf(document),
    tabWidth: document.option('tabWidth'),
  };
}

/**
 * The PDF is whole before `deliver` sees any of it, so cancelling leaves nothing half done. With
 * `asks`, letters that the font lacks are a question beforehand instead of a warning afterwards.
 */
async function render(
  source: Source,
  values: PageValues,
  deliver: (pdf: Text, job: Job) => unknown,
  { asks = false } = {},
): Promise<string> {
  const { editor, document } = source;
  const printable = printableOf(source, values);
  const spool = new Spool();
  const step = <Result>(work: (job: Job) => Promise<Result>): Promise<Result> =>
    editor.tasks.runInBackground(`Printing ${document.name}`, work);
  const printing = async (): Promise<string> => {
    const ask = askingAfterWait(editor);
    const { pages, lacking } = await step(async (job) => {
      if (values.lineNumbers || values.selectionOnly)
        await countUpTo(printable.text, Infinity, job);
      return writePdf(printable, values, (part) => spool.append(part), job);
    });
    const problem = lacking && `The printing font lacks ${lacking}: ${PLACEHOLDER}`;
    if (problem && asks) {
      const [title, message] = [`Print ${document.name}`, `${problem} would be printed instead.`];
      await ask(() => editor.host.choose({ title, message, answers: ['Print Anyway'] }));
    }
    await step(async (job) => deliver(spool.text, job));
    if (problem && !asks)
      editor.notify(`${document.name}: ${problem} was printed instead`, 'warning');
    return counted(pages, 'page');
  };
  return seeThrough(editor, printing).finally(() => spool.discard());
}

export async function printOnPaper(
  source: Source,
  values: PageValues & PrinterValues,
): Promise<void> {
  const { name, text } = source.document;
  const { isInteractive } = source.editor.host;
  // Nobody has looked at it, and a picture would fill hundreds of sheets.
  if (!isInteractive && !isText(text.bytes(0, BYTES_JUDGED))) {
    throw new UserError(`${name} is not text, and was not printed`);
  }
  const request = { ...values, title: name, media: paperName(values) };
  const send = (pdf: Text, job: Job): Promise<void> => sendToPrinter(pdf, request, job);
  const pages = await render(source, values, send, { asks: isInteractive });
  source.editor.notify(`Sent ${pages} of ${name} to ${values.printer || 'the printer'}`);
}

/** A folder gets a file named after the document. */
async function placeFor(document: Document, path: string): Promise<Location> {
  const named = locate(path);
  const isFolder = named.localPath && (await named.stat(UNWATCHED))?.kind === 'folder';
  return isFolder || path.endsWith('/') ? named.child(pdfName(document)) : named;
}

/** As with `--output *.c`, where the name of the PDF was forgotten. */
async function holdsOtherThanPdf(place: Location): Promise<boolean> {
  if ((await place.stat(UNWATCHED))?.kind !== 'file') return false;
  for await (const start of place.read(UNWATCHED)) {
    return !Buffer.from(start).toString('latin1').startsWith('%PDF');
  }
  return false;
}

export async function printToFile(source: Source, path: string, values: PageValues): Promise<void> {
  const { editor, document } = source;
  const place = await placeFor(document, path);
  if (documentAt(editor, place)) {
    throw new UserError(`The PDF would replace ${place.name}, which is open: choose another name`);
  }
  if (!editor.host.isInteractive && (await holdsOtherThanPdf(place))) {
    throw new UserError(
      `The PDF would replace ${place.name}, which is no PDF: choose another name`,
    );
  }
  const target = await confirmedTarget(editor, place.id);
  const pages = await render(source, values, (pdf, job) =>
    target.write(() => blocksOf(pdf, job), job),
  );
  editor.notify(`Wrote ${pages} to ${shortPath(target)}`);
}

export function print(source: Source, values: PrintValues): Promise<void> {
  return values.output ? printToFile(source, values.output, values) : printOnPaper(source, values);
}

export async function printAll(editor: Editor): Promise<void> {
  const documents = editor.documents.filter(({ text }) => text.length > 0);
  if (documents.length === 0) throw new UserError('There is nothing to print');
  const printEach = async (): Promise<void> => {
    for (const document of documents) {
      // It may have been closed while a long one was printed.
      if (!editor.documents.includes(document)) continue;
      await printOnPaper({ editor, document }, preferredPrinting(document));
    }
  };
  await seeThrough(editor, printEach);
}

const usedOutputs = attached<Editor, Set<string>>(() => new Set());

/** For `twtext`, which calls it for each file. Returns what goes to standard output. */
export async function printInBatch(source: Source, values: PrintValues): Promise<Buffer> {
  const { output } = values;
  const parts: Buffer[] = [];
  if (!output) await printOnPaper(source, values);
  else {
    const used = usedOutputs(source.editor);
    const id = output === STANDARD_OUTPUT ? output : (await placeFor(source.document, output)).id;
    if (used.has(id)) {
      throw new UserError(
        `not printed: ${id} holds another file's pages (--output takes a folder)`,
      );
    }
    if (id === STANDARD_OUTPUT && isatty(1)) {
      throw new UserError('A PDF cannot be shown on a terminal: send it to a file or a pipe');
    }
    used.add(id);
    if (output !== STANDARD_OUTPUT) await printToFile(source, output, values);
    else await render(source, values, (pdf) => parts.push(Buffer.from(pdf.bytes())));
  }
  return Buffer.concat(parts);
}
