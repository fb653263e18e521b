import type { Location } from '../../io/location.ts';
import { knowledgeOf } from '../../io/remote/accounts.ts';
import { RemoteLocation } from '../../io/remote/remote-location.ts';
import { describeError, isCancellation } from '../../runtime/errors.ts';
import type { Document } from '../document.ts';
import type { Editor } from '../editor.ts';
import { Watch } from './watch.ts';

/** A check comes unbidden, and a question from it would send what is being typed to the server. */
function mayAskToLogIn(location: Location): boolean {
  return location instanceof RemoteLocation && knowledgeOf(location.account).asksEachTime === true;
}

function watchDocument(editor: Editor, document: Document): Watch {
  let lastFailure: string | undefined;
  const locate = (): Location | undefined =>
    document.location && !mayAskToLogIn(document.location) ? document.location : undefined;
  return new Watch(locate, async () => {
    try {
      const { checkDisk } = await import('./refresh.ts');
      await checkDisk(editor, document);
      lastFailure = undefined;
    } catch (error) {
      const failure = `Could not check ${document.name} for changes: ${describeError(error)}`;
      if (failure !== lastFailure && !isCancellation(error)) editor.notify(failure, 'warning');
      lastFailure = failure;
    }
  });
}

/** Watches the files of an editor's documents. Returns a way to check all, servers' included. */
export function watchFiles(editor: Editor): () => void {
  const watches = new Map<Document, Watch>();
  const begin = (document: Document): void => {
    if (!editor.documents.includes(document)) return;
    if (!watches.has(document)) watches.set(document, watchDocument(editor, document));
    if (document.location?.localPath !== undefined) watches.get(document)!.checkSoon();
  };
  editor.opened.on(begin);
  editor.saved.on(begin);
  editor.closed.on((document) => {
    watches.get(document)?.stop();
    watches.delete(document);
  });
  editor.exiting.on(() => watches.forEach((one) => one.stop()));
  return () => watches.forEach((one) => one.checkSoon());
}
