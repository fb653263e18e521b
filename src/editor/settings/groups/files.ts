import { findEncoding } from '../../../io/encodings/names.ts';
import { choice, flag, integer, text } from '../../parameters.ts';

export const fileOptions = {
  defaultLineEnding: choice({
    label: 'Line ends of new documents',
    choices: { lf: 'Unix (LF)', crlf: 'Windows (CRLF)', cr: 'Classic Mac (CR)' },
    initial: 'lf',
  }),
  ensureFinalLineEnding: flag({ label: 'End the last line when saving' }),
  stripTrailingWhiteSpace: flag({ label: 'Strip trailing white space when saving' }),
  backup: choice({
    label: 'Make backup before saving',
    choices: { none: 'Never', plain: 'Beside the file', historical: 'Every version, by date' },
    initial: 'none',
  }),
};

const WHEN_REOPENED = 'When a file whose state is remembered is opened again.';

export const fileSettings = {
  backupKeepsExtension: flag({
    label: 'Backups keep the extension',
    initial: true,
    help: 'index~.html rather than index.html~.',
  }),
  saveRemoteInPlace: flag({
    label: 'Overwrite remote files in place',
    help: 'Keeps their extended attributes and ACLs, which renaming loses.',
  }),
  fallbackEncoding: text({
    label: 'Fallback encoding',
    initial: 'windows-1252',
    help: 'For text that is not UTF-8, when no guess is convincing.',
    check: (name) =>
      name && !findEncoding(name) ? 'must be an encoding, such as windows-1252' : undefined,
  }),
  updateDeclaredEncoding: flag({
    label: 'Change Encoding updates the declaration',
    help: 'The character set that XML, HTML, CSS or a coding comment names. It can be undone.',
  }),
  expansionLimit: integer({
    label: 'Expansion limit in MB',
    initial: 2000,
    min: 1,
    help: 'The most that a compressed file or a device may give.',
  }),
  useEditorConfig: flag({ label: 'Follow .editorconfig files', initial: true }),
  refreshDocuments: flag({
    label: 'Refresh documents that change on disk',
    initial: true,
    help: 'Only those without unsaved changes.',
  }),
  rememberDocumentState: flag({
    label: "Remember each file's state",
    initial: true,
    help: 'Its selection, scroll position, markers, encoding, language and options.',
  }),
  restoreSelection: flag({ label: 'Restore its selection', initial: true, help: WHEN_REOPENED }),
  restoreScrollPosition: flag({
    label: 'Restore its scroll position',
    initial: true,
    help: WHEN_REOPENED,
  }),
  restoreOptions: flag({ label: 'Restore its text options', initial: true, help: WHEN_REOPENED }),
  recentFiles: integer({ label: 'Recent files to list', initial: 50, max: 1000 }),
};
