/** One command on one input, and its result on standard output or back in the file. */
import { isUtf8 } from 'node:buffer';
import { isatty } from 'node:tty';
import { Text } from '../buffer/text.ts';
import type { Stream } from '../commands/command.ts';
import type { Registry } from '../commands/registry.ts';
import { runsOf } from '../commands/text/runs.ts';
import type { Document } from '../editor/document.ts';
import { diskState } from '../editor/files/disk-state.ts';
import { withSettings } from '../editor/files/reading.ts';
import { openDocument } from '../editor/files/open.ts';
import { saveDocument } from '../editor/files/save.ts';
import { evenBlocks } from '../io/chunks.ts';
import { isVerbatim } from '../io/encodings/encode.ts';
import { type FileForm, isSameForm } from '../io/file-form.ts';
import { locate } from '../io/locate.ts';
import type { Bytes } from '../io/location.ts';
import { openStream, readStream } from '../io/read-stream.ts';
import { Spool } from '../io/spool.ts';
import { writeFully } from '../io/standard-output.ts';
import { encodeText } from '../io/write-text.ts';
import { UserError } from '../runtime/errors.ts';
import type { Job } from '../runtime/job.ts';
import { lookAhead, wholeLineRuns } from './twtext-input.ts';
import type { Request } from './twtext-options.ts';

const INPUT_TITLE = 'standard input';
/** Half of what a pipe holds, so that its reader and this program seldom wait for each other. */
const WRITE_SIZE = 32 * 1024;

/** What is printed is not compressed, nor packed as a binary property list. */
const printedForm = (form: FileForm): FileForm => ({
  ...form,
  compression: undefined,
  isBinaryPlist: false,
});

export class Run {
  constructor(
    private readonly commands: Registry,
    private readonly request: Request,
    /** Called before anything is printed on a terminal. */
    private readonly eraseProgress: () => void,
  ) {}

  async onFile(name: string): Promise<void> {
    const { editor } = this.commands;
    const { encoding, inPlace } = this.request;
    const document = await openDocument(editor, locate(name), { encoding });
    try {
      if (!document.entry) throw new UserError('no such file');
      if (diskState(document).damage) throw new UserError('only a part could be read');
      if (inPlace && !document.entry.isWritable) throw new UserError('permission denied');
      document.isReadOnly = false;
      editor.show(document);
      await (inPlace ? this.changeInPlace(document) : this.printResult());
    } finally {
      editor.close(document);
    }
  }

  async onStandardInput(): Promise<void> {
    const { editor } = this.commands;
    const { command, encoding } = this.request;
    const { bytes, hasEnded } = await lookAhead(process.stdin);
    if (!hasEnded && this.stream()) {
      return editor.tasks.run(command.title, (job) => this.streamInput(bytes, job));
    }
    const { text, form, notices, damage } = await editor.tasks.run('Reading', (job) =>
      readStream(bytes, withSettings(editor.settings, { encoding }), job),
    );
    if (damage) throw new UserError(damage);
    for (const notice of notices) editor.notify(notice, 'warning');
    editor.newDocument(INPUT_TITLE, text, form);
    await this.printResult();
  }

  /** Runs the command on the active document. */
  async printResult(): Promise<void> {
    const { commands } = this;
    const { editor } = commands;
    const { command, values } = this.request;
    const { document } = editor;
    if (command.batch?.report) {
      const report = await command.batch.report(commands.context(), values);
      return this.print(Text.of(report).chunks());
    }
    const stream = this.stream();
    if (!stream) await commands.run(command.id, values);
    await editor.tasks.run(command.title, async (job) => {
      const form = printedForm(document.form);
      const result = stream ? chunksOf(stream, runsOf(document.text, job), job) : document.text;
      const bytes = encodeText(result, form, job);
      if (isVerbatim(form)) return this.print(evenBlocks(bytes, WRITE_SIZE));
      // A letter that the encoding lacks must not cut the output short.
      const spool = new Spool();
      await spool.fill(bytes);
      await this.print(spool.text.chunks());
    });
  }

  private stream(): Stream | undefined {
    const { command, values } = this.request;
    return command.batch?.stream?.(this.commands.context(), values);
  }

  private async streamInput(bytes: Bytes, job: Job): Promise<void> {
    const { editor } = this.commands;
    const { encoding } = this.request;
    const { form, notices, chunks } = await openStream(
      bytes,
      { encoding, fallbackEncoding: editor.settings.get('fallbackEncoding') },
      job,
    );
    for (const notice of notices) editor.notify(notice, 'warning');
    const rest = wholeLineRuns(chunks);
    const first: Text = (await rest.next()).value ?? Text.empty;
    editor.newDocument(INPUT_TITLE, first, form);
    async function* runs(): AsyncGenerator<Text> {
      yield first;
      let done = first.length;
      let isGuessUnproven = encoding === undefined && isVerbatim(form);
      for await (const run of rest) {
        if (isGuessUnproven && !isUtf8(run.bytes())) {
          isGuessUnproven = false;
          editor.notify('Not all of the input is UTF-8; --encoding says what it is', 'warning');
        }
        job.progress((done += run.length));
        yield run;
      }
    }
    await this.print(encodeText(chunksOf(this.stream()!, runs(), job), printedForm(form), job));
  }

  private async changeInPlace(document: Document): Promise<void> {
    const { command, values } = this.request;
    const { text, form } = document;
    await this.commands.run(command.id, values);
    if (!document.isModified || (isSameForm(document.form, form) && document.text.equals(text)))
      return;
    await saveDocument(this.commands.editor, document, document.location!);
  }

  private async print(chunks: Bytes | Iterable<Uint8Array>): Promise<void> {
    const isTerminal = isatty(1);
    for await (const chunk of chunks) {
      if (isTerminal) this.eraseProgress();
      writeFully(1, chunk);
    }
  }
}

async function* chunksOf(stream: Stream, runs: AsyncIterable<Text>, job: Job) {
  for await (const content of stream(runs, job)) yield Text.of(content).bytes();
}
