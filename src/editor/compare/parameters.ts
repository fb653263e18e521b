/** The options of a comparison, for Find Differences and for twdiff's switches alike. */
import { flag } from '../parameters.ts';

export const IGNORE_PARAMETERS = {
  ignoreCase: flag({ label: 'Ignore case' }),
  ignoreLeadingSpaces: flag({ label: 'Ignore spaces at the start of a line' }),
  ignoreTrailingSpaces: flag({ label: 'Ignore spaces at the end of a line' }),
  ignoreExtraSpaces: flag({ label: 'Ignore the length of a run of spaces' }),
  ignoreCurlyQuotes: flag({ label: 'Ignore whether quotes are curly' }),
  ignoreRcsKeywords: flag({ label: 'Ignore the values of keywords such as $Id$' }),
  ignoreLineEndings: flag({ label: 'Ignore whether lines end in LF, CRLF or CR', initial: true }),
};

export const FOLDER_PARAMETERS = {
  flattenFolders: flag({ label: 'Folders: pair files by name, whatever subfolder they are in' }),
  showIdenticalFiles: flag({ label: 'Folders: list identical files too' }),
  skipShieldedFolders: flag({ label: 'Folders: skip those named (like this)' }),
  textFilesOnly: flag({ label: 'Folders: compare text files only' }),
};

/** Those of `values` that `parameters` declares as flags. */
export function flagsIn<Name extends string>(
  parameters: Record<Name, unknown>,
  values: Partial<Record<NoInfer<Name>, boolean>>,
): Record<Name, boolean> {
  const names = Object.keys(parameters) as Name[];
  return Object.fromEntries(names.map((name) => [name, values[name] ?? false])) as Record<
    Name,
    boolean
  >;
}
