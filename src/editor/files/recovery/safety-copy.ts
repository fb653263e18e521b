import { differenceBetween } from '../../../buffer/difference.ts';
import { Edit } from '../../../buffer/edit.ts';
import type { InterruptedSave } from '../../../io/local/interrupted-save.ts';
import { LocalLocation } from '../../../io/local/local-location.ts';
import { readText } from '../../../io/read-text.ts';
import type { Document } from '../../document.ts';
import type { Editor } from '../../editor.ts';
import { diskState } from '../disk-state.ts';
import { withSettings } from '../reading.ts';

/** Asks what to do with the copy that an interrupted save left. Cancelling leaves it for later. */
export async function offerSafetyCopy(
  editor: Editor,
  document: Document,
  { copyPath, discard }: InterruptedSave,
): Promise<void> {
  const title = 'Interrupted Save';
  const answer = await editor.host.choose({
    title,
    message:
      `The last save of ${document.name} did not finish, so the file may be incomplete. ` +
      `All that was being saved is in ${copyPath}.`,
    answers: ['Restore', 'Discard Copy'],
  });
  if (answer === 'Discard Copy') {
    const message = 'The copy may be the only whole version.';
    await editor.host.choose({ title, message, answers: ['Remove It'], isRisky: true });
    return discard();
  }
  const state = diskState(document);
  const options = withSettings(editor.settings, { encoding: state.readAs });
  const copy = await editor.tasks.run('Reading the copy', (job) =>
    readText(new LocalLocation(copyPath), options, job),
  );
  const edit = Edit.of(document.text, [differenceBetween(document.text, copy.text)]);
  document.takeOn([edit], copy.form);
  if (!document.isModified && !state.damage) {
    editor.notify(`${document.name} is whole: the copy was the same`);
    return discard();
  }
  if (state.damage) document.isReadOnly = document.entry?.isWritable === false;
  state.damage = copy.damage;
  state.discardSafetyCopy = discard;
  editor.notify(`Restored ${document.name} from the copy. Save to mend the file`, 'warning');
}
