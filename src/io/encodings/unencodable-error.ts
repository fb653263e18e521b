import type { Offset } from '../../buffer/text.ts';
import { UserError } from '../../runtime/errors.ts';

/** The text holds something that the chosen encoding cannot. */
export class UnencodableError extends UserError {
  constructor(
    message: string,
    readonly offset: Offset,
    /** As `Text.string` gives it: a letter, or an undecodable byte. */
    readonly character: string,
  ) {
    super(message);
  }
}
