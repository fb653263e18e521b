import { UserError } from '../../runtime/errors.ts';

export const CHANGED_MEANWHILE = 'another program changed it during the save, so it was left alone';

/** The file is read-only or another's: lifting the lock or authenticating may get it saved. */
export class WriteDenied extends UserError {}

/** The save failed part-way through the file. */
export class SaveInterrupted extends UserError {
  constructor(place: string, cause: string, copyPath: string) {
    super(
      `Could not save ${place}: ${cause}. It may be incomplete; a whole copy is in ${copyPath}`,
    );
  }
}
