import { outlineOf } from '../../commands/languages/outline.ts';
import type { Document } from '../../editor/document.ts';
import type { Editor } from '../../editor/editor.ts';
import type { Language } from '../../languages/language.ts';
import { attached } from '../../runtime/attached.ts';
import { UNWATCHED } from '../../runtime/job.ts';
import type { Shell } from '../shell.ts';
import type { BarItem } from '../surfaces.ts';
import { shortened } from '../widgets/text-fitting.ts';

/** A scan waits until no frame has been drawn for this long, so that it meets no key. */
const PAUSE_MILLISECONDS = 300;
/** A larger document is scanned only when a command asks. */
const LARGEST_FOLLOWED = 2 * 1024 * 1024;

interface Watch {
  timer?: NodeJS.Timeout;
  isScanning?: boolean;
  /** Its scanner failed on this document, and would again after every pause. */
  failedIn?: Language | undefined;
}

const watchOf = attached<Document, Watch>(() => ({}));

function isScannable(document: Document): boolean {
  const { isScanning, failedIn } = watchOf(document);
  return !isScanning && failedIn !== document.language && document.text.length <= LARGEST_FOLLOWED;
}

async function scan(editor: Editor, document: Document): Promise<void> {
  if (!isScannable(document)) return;
  const watch = watchOf(document);
  const { language } = document;
  watch.isScanning = true;
  try {
    await outlineOf(document).entries(UNWATCHED);
  } catch (error) {
    watch.failedIn = language;
    editor.report(error);
  }
  watch.isScanning = false;
  editor.changed.emit();
}

function scanAfterPause({ editor }: Shell, document: Document): void {
  if (!isScannable(document)) return;
  const watch = watchOf(document);
  watch.timer ??= setTimeout(() => void scan(editor, document), PAUSE_MILLISECONDS).unref();
  watch.timer.refresh();
}

/** The navigation bar's function pop-up. */
export function currentFunction(shell: Shell): BarItem {
  return {
    command: 'go-to-function',
    text({ document, cursor }) {
      if (!document.language?.scanFunctions || !document.option('showFunctionMenu')) return [];
      const outline = outlineOf(document);
      if (!outline.isCurrent) scanAfterPause(shell, document);
      const name = outline.nameAt(cursor);
      const forms = name ? [36, 20, 12].map((width) => `ƒ ${shortened(name, width)} ▾`) : [];
      return [...forms, 'ƒ ▾'];
    },
  };
}
