import { type Presence, announce } from '../../io/presence.ts';
import type { Document } from '../document.ts';
import type { Editor } from '../editor.ts';
import { noteRecent } from './recent.ts';
import { journals } from './recovery/journals.ts';
import { remember } from './remembered.ts';

/** Starts all that an editor with a user keeps in the state folder. */
export function startKeeping(editor: Editor): void {
  // First, so that on the way out nothing comes before the user's text.
  journals(editor).start();
  announceOpenFiles(editor);
  editor.saved.on((document) => remember(editor, document));
  editor.closed.on((document) => {
    remember(editor, document);
    noteRecent(editor, [document]);
  });
  editor.exiting.on(() => {
    for (const document of editor.documents) remember(editor, document);
    noteRecent(editor, editor.recentDocuments, { isLast: true });
  });
}

function announceOpenFiles(editor: Editor): void {
  const presences = new Map<Document, Presence>();
  const withdraw = (document: Document): void => {
    presences.get(document)?.withdraw();
    presences.delete(document);
  };
  const renew = (document: Document): void => {
    const known = presences.get(document)?.others ?? [];
    withdraw(document);
    if (!document.location) return;
    const presence = announce(document.location);
    presences.set(document, presence);
    const other = presence.others.find((pid) => !known.includes(pid));
    if (other) editor.notify(`Another tw (process ${other}) has ${document.name} open`, 'warning');
  };
  editor.opened.on(renew);
  editor.saved.on(renew);
  editor.closed.on(withdraw);
  editor.exiting.on(() => editor.documents.forEach(withdraw));
}
