/** Balanced expressions: symbols, strings in double quotes, and whatever brackets enclose. */
import type { Offset, Text } from '../../buffer/text.ts';
import { UserError } from '../../runtime/errors.ts';
import { graphemeAt, graphemeBefore, skipBackward } from '../../text/graphemes.ts';
import { byteLength } from '../../buffer/utf8.ts';
import { type Stride, isSymbolPart, stride } from './units.ts';

type Kind = 'in' | 'out' | 'quote' | 'symbol' | 'other' | 'end';

/** Reads in one direction. Brackets lead 'in' or 'out' as seen from that direction. */
class Scanner {
  constructor(
    private readonly text: Text,
    public at: Offset,
    private readonly direction: 1 | -1,
  ) {}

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

  finishSymbol(): Offset {
    let end = this.at;
    while (this.next() === 'symbol') end = this.at;
    return end;
  }

  finishString(): Offset {
    for (let kind; (kind = this.next()) !== 'quote';) if (kind === 'end') throw unbalanced();
    return this.at;
  }

  nextBracket(): Kind {
    for (;;) {
      const kind = this.next();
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
  let kind = scanner.next();
  while (kind === 'other') kind = scanner.next();
  if (kind === 'symbol') return scanner.finishSymbol();
  return kind === 'quote' ? scanner.finishString() : scanner.passList(kind);
});

export const overLists = scanning((scanner) => scanner.passList(scanner.nextBracket()));

export const outOfLists = scanning((scanner) => scanner.finishList());

export const intoLists = scanning((scanner) => {
  if (scanner.nextBracket() !== 'in') throw new UserError('There is no inner list');
  return scanner.at;
});
