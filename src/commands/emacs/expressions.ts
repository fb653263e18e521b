/** Balanced expressions: symbols, strings in double quotes, and whatever brackets enclose. */
import type { Offset, Text } from '../../buffer/text.ts';
import { byteLength } from '../../buffer/utf8.ts';
import { UserError } from '../../runtime/errors.ts';
import { graphemeAt, graphemeBefore, skipBackward } from '../../text/graphemes.ts';
import { LONGEST_EXPRESSION, LONGEST_RUN, requireNearby } from '../../text/reach.ts';
import { type Stride, isSymbolPart, stride } from './units.ts';

type Kind = 'in' | 'out' | 'quote' | 'symbol' | 'other' | 'end';

/** Brackets, quotes and the backslash. */
const STRUCTURE = new Set(Buffer.from('()[]{}"\\'));

/** Reads in one direction. Brackets lead 'in' or 'out' as seen from that direction. */
class Scanner {
  private readonly start: Offset;

  constructor(
    private readonly text: Text,
    public at: Offset,
    private readonly direction: 1 | -1,
  ) {
    this.start = at;
  }

  next(): Kind {
    const { text, direction } = this;
    const letter = (direction > 0 ? graphemeAt : graphemeBefore)(text, this.at);
    if (!letter) return 'end';
    this.at += direction * byteLength(letter);
    if (letter === '\\') {
      if (direction > 0) this.at += byteLength(graphemeAt(text, this.at));
      return 'symbol';
    }
    const isEscaped =
      direction < 0 && (this.at - skipBackward(text, this.at, (each) => each === '\\')) % 2 === 1;
    if (isEscaped || isSymbolPart(letter)) return 'symbol';
    if ('([{'.includes(letter)) return direction > 0 ? 'in' : 'out';
    if (')]}'.includes(letter)) return direction > 0 ? 'out' : 'in';
    return letter === '"' ? 'quote' : 'other';
  }

  /** Passes letters of one kind, and returns the next kind and where the run ended. */
  passRun(kind: Kind): { following: Kind; end: Offset } {
    for (;;) {
      const end = this.at;
      requireNearby(end - this.start, LONGEST_RUN);
      const following = this.next();
      if (following !== kind) return { following, end };
    }
  }

  /** Like `next`, after hurrying over the bytes that can neither open nor close anything. */
  private nextStructure(): Kind {
    const { text, direction } = this;
    const ahead = direction > 0 ? 0 : -1;
    for (; ; this.at += direction) {
      requireNearby(this.at - this.start, LONGEST_EXPRESSION);
      const byte = text.byteAt(this.at + ahead);
      if (byte < 0 || STRUCTURE.has(byte)) return this.next();
    }
  }

  finishString(): Offset {
    for (let kind; (kind = this.nextStructure()) !== 'quote';)
      if (kind === 'end') throw unbalanced();
    return this.at;
  }

  nextBracket(): Kind {
    for (;;) {
      const kind = this.nextStructure();
      if (kind === 'quote') this.finishString();
      else if (kind !== 'symbol' && kind !== 'other') return kind;
    }
  }

  finishList(): Offset {
    for (let depth = 1; depth > 0;) {
      const kind = this.nextBracket();
      if (kind === 'end') throw unbalanced();
      depth += kind === 'in' ? 1 : -1;
    }
    return this.at;
  }

  /** Passes the rest of the list that a bracket has led into. */
  passList(kind: Kind): Offset {
    if (kind === 'out') throw new UserError('The enclosing brackets end here');
    return kind === 'in' ? this.finishList() : this.at;
  }
}

const unbalanced = (): UserError => new UserError('Unbalanced parentheses');

function scanning(scan: (scanner: Scanner) => Offset): Stride {
  return stride(
    (text, offset) => scan(new Scanner(text, offset, 1)),
    (text, offset) => scan(new Scanner(text, offset, -1)),
  );
}

export const overExpressions = scanning((scanner) => {
  const kind = scanner.passRun('other').following;
  if (kind === 'symbol') return scanner.passRun('symbol').end;
  return kind === 'quote' ? scanner.finishString() : scanner.passList(kind);
});

export const overLists = scanning((scanner) => scanner.passList(scanner.nextBracket()));

export const outOfLists = scanning((scanner) => scanner.finishList());

export const intoLists = scanning((scanner) => {
  if (scanner.nextBracket() !== 'in') throw new UserError('There is no inner list');
  return scanner.at;
});
