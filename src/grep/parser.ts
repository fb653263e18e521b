/** From PCRE's syntax to a tree. */
import { grouped } from '../runtime/wording.ts';
import { CharacterSet } from './character-set.ts';
import { Lengths } from './lengths.ts';
import { WORD } from './named-classes.ts';
import { parseClass } from './parse-class.ts';
import { anyCharacter, backreference, classNode, parseEscape } from './parse-escape.ts';
import { type Options, Reader } from './reader.ts';
import { type Condition, type Look, type Node, type Tree, type Verb, sequence } from './tree.ts';

const MAX_NESTING = 250;
const MAX_GROUPS = 10_000;
const MAX_COUNT = 65_535;

const QUANTIFIER = /[*+?]|\{[ \t]*(?=,?[ \t]*\d)(\d*)[ \t]*(?:(,)[ \t]*(\d*)[ \t]*)?\}/y;

/** In TextWrangler the escape `\r` ends a comment too. */
const SPACE_OR_COMMENT = /[\t-\r \x85\u200e\u200f\u2028\u2029]+|#.*?(?:[\r\n]|(?<!\\)\\r|$)/sy;

/** Settings at the very start that describe what this engine does anyway, or only tune PCRE. */
const IDLE_SETTINGS =
  /(?:\(\*(?:UTF8?|UCP|LF|CR|CRLF|ANYCRLF|BSR_UNICODE|NO_(?:AUTO_POSSESS|DOTSTAR_ANCHOR|JIT)|LIMIT_[A-Z]+=\d+)\))*/y;

const OPTION_LETTERS: Readonly<Record<string, keyof Options>> = {
  i: 'caseless',
  J: 'duplicateNames',
  m: 'multiline',
  n: 'namedCapturesOnly',
  s: 'dotAll',
  U: 'ungreedy',
  x: 'freeSpacing',
};

/** What `(?^)` goes back to. */
const PLAIN_OPTIONS = {
  caseless: false,
  multiline: false,
  dotAll: false,
  freeSpacing: false,
  freeClasses: false,
  namedCapturesOnly: false,
};

const LOOKS: ReadonlyMap<string, Pick<Look, 'behind' | 'negated'>> = new Map(
  Object.entries({
    '?= *pla: *positive_lookahead:': { behind: false, negated: false },
    '?! *nla: *negative_lookahead:': { behind: false, negated: true },
    '?<= *plb: *positive_lookbehind:': { behind: true, negated: false },
    '?<! *nlb: *negative_lookbehind:': { behind: true, negated: true },
  }).flatMap(([openers, look]) => openers.split(' ').map((opener) => [opener, look] as const)),
);

const REFUSED_GROUPS: readonly (readonly [RegExp, string])[] = [
  [/\?C/y, 'Callouts are'],
  [/\?\??\{/y, 'Embedded code is'],
  [/\?\[/y, 'Extended classes are'],
  [/\?<?\*|\*(?:napl[ab]|non_atomic_\w+):/y, 'Non-atomic assertions are'],
  [/\*(?:a?sr|(?:atomic_)?script_run):/y, 'Script runs are'],
  [/\?\(VERSION[>=]/y, 'Version tests are'],
];

export function parse(source: string, caseless: boolean): Tree {
  const options = {
    ...PLAIN_OPTIONS,
    caseless,
    multiline: true,
    duplicateNames: false,
    ungreedy: false,
  };
  return new Parser(new Reader(source, options)).parse();
}

/** The tree that matches exactly `text`. */
export function literalTree(text: string, caseless: boolean): Tree {
  const nodes = new Map<string, Node>();
  const items = [...text].map((character) => {
    if (!nodes.has(character)) {
      nodes.set(character, {
        kind: 'set',
        set: CharacterSet.of(character.codePointAt(0)!, caseless),
      });
    }
    return nodes.get(character)!;
  });
  const root = sequence(items);
  return { root, bodies: [root], names: new Map(), sharesNumbers: false };
}

/** The same, but only where no word character touches the match. */
export function asEntireWord(tree: Tree): Tree {
  return { ...tree, root: sequence([wordLook(true, true), tree.root, wordLook(false, true)]) };
}

function wordLook(behind: boolean, negated: boolean): Node {
  return { kind: 'look', behind, negated, body: classNode({ named: WORD, negated: false }) };
}

function alternation(branches: readonly Node[]): Node {
  return branches.length === 1 ? branches[0]! : { kind: 'alternation', branches };
}

class Parser {
  private readonly bodies: Node[] = [];
  private readonly nameOfGroup = new Map<number, string>();
  private readonly lookbehinds: { body: Node; start: number }[] = [];
  private sharesNumbers = false;
  private depth = 0;
  private lookDepth = 0;

  constructor(private readonly reader: Reader) {}

  parse(): Tree {
    const { reader, bodies } = this;
    reader.take(IDLE_SETTINGS);
    const root = (bodies[0] = alternation(this.branches()));
    if (!reader.atEnd) reader.fail('No ( for the )');
    reader.resolveReferences();
    const tree = { root, bodies, names: reader.names, sharesNumbers: this.sharesNumbers };
    const lengths = new Lengths(tree);
    for (const { body, start } of this.lookbehinds) {
      if (lengths.of(body).max <= MAX_COUNT) continue;
      reader.fail('Lookbehind must have a limited length (use {0,99} for *, or \\K)', start);
    }
    return tree;
  }

  private branches(resetsNumbers = false): Node[] {
    const { reader } = this;
    const first = reader.latestGroup;
    let highest = first;
    const branches: Node[] = [];
    do {
      if (resetsNumbers) reader.latestGroup = first;
      branches.push(this.branch());
      highest = Math.max(highest, reader.latestGroup);
    } while (reader.eat('|'));
    reader.latestGroup = highest;
    return branches;
  }

  private branch(): Node {
    const { reader } = this;
    const items: Node[] = [];
    for (this.skipIgnored(); !reader.atEnd; this.skipIgnored()) {
      if (!reader.quoting && (reader.sees('|') || reader.sees(')'))) break;
      const isGroup = reader.sees('(');
      const atom = this.atom();
      if (!atom) continue;
      const isRepeatable = isGroup || (atom.kind !== 'anchor' && atom.kind !== 'keep');
      items.push(isRepeatable ? this.quantified(atom) : atom);
    }
    return sequence(items);
  }

  private skipIgnored(): void {
    const { reader } = this;
    for (reader.skipQuoteMarks(); !reader.quoting; reader.skipQuoteMarks()) {
      if (reader.sees('(?#')) {
        if (!reader.take(/[^)]*\)/y)) reader.fail('Missing ) for the comment');
      } else if (!reader.options.freeSpacing || !reader.take(SPACE_OR_COMMENT)) {
        return;
      }
    }
  }

  private quantified(body: Node): Node {
    const { reader } = this;
    this.skipIgnored();
    const found = reader.quoting ? undefined : reader.take(QUANTIFIER);
    if (!found) return body;
    const [symbol, least, comma, most] = found;
    const min = symbol === '+' ? 1 : Number(least ?? 0);
    const isOpen = symbol === '*' || symbol === '+' || (comma && !most);
    const max = isOpen ? Infinity : symbol === '?' ? 1 : Number(most ?? least);
    if (Math.max(min, isOpen ? 0 : max) > MAX_COUNT) {
      reader.fail(`A count can be at most ${grouped(MAX_COUNT)}`, found.index);
    }
    if (max < min) reader.fail('The counts are out of order', found.index);
    this.skipIgnored();
    const suffix = reader.quoting ? undefined : reader.take(/[+?]/y)?.[0];
    if (suffix === '+')
      return { kind: 'atomic', body: { kind: 'repeat', min, max, lazy: false, body } };
    return { kind: 'repeat', min, max, lazy: reader.options.ungreedy !== (suffix === '?'), body };
  }

  /** Gives nothing for a change of options. */
  private atom(): Node | undefined {
    const { reader } = this;
    const { index: start, options } = reader;
    if (!reader.quoting) {
      if (reader.take(QUANTIFIER)) reader.fail('Nothing to repeat', start);
      if (reader.eat('(')) return this.group(start);
      if (reader.eat('.')) return anyCharacter(options.dotAll);
      if (reader.eat('^'))
        return { kind: 'anchor', anchor: options.multiline ? 'lineStart' : 'textStart' };
      if (reader.eat('$'))
        return { kind: 'anchor', anchor: options.multiline ? 'lineEnd' : 'lastLineEnd' };
      if (reader.eat('[[:<:]]')) return sequence([wordLook(true, true), wordLook(false, false)]);
      if (reader.eat('[[:>:]]')) return sequence([wordLook(true, false), wordLook(false, true)]);
      if (reader.eat('[')) return { kind: 'set', set: parseClass(reader) };
      if (this.lookDepth > 0 && reader.sees('\\K'))
        reader.fail('\\K is not supported in lookaround');
      if (reader.eat('\\')) return parseEscape(reader);
    }
    return { kind: 'set', set: CharacterSet.of(reader.nextCode(), options.caseless) };
  }

  /** Reads what follows the `(` at `start`. */
  private group(start: number): Node | undefined {
    const { reader } = this;
    for (const [opener, what] of REFUSED_GROUPS) {
      if (reader.take(opener)) reader.fail(`${what} not supported`, start);
    }
    const look = this.look(start);
    if (look) return look;
    if (reader.take(/\?>|\*atomic:/y))
      return { kind: 'atomic', body: alternation(this.inside(start)) };
    if (reader.take(/\*(?=[A-Za-z:])/y)) return this.verb(start);
    if (!reader.eat('?')) {
      return reader.options.namedCapturesOnly
        ? alternation(this.inside(start))
        : this.capture(start);
    }
    if (reader.eat('|')) return alternation(this.inside(start, reader.options, true));
    if (reader.eat('(')) return this.conditional(start);
    if (reader.eat('R)')) return { kind: 'call', groups: [0] };
    const opener = reader.take(/P?<|'/y)?.[0];
    if (opener) {
      const name = reader.name();
      reader.expect(opener === "'" ? "'" : '>', 'the group’s name');
      return this.capture(start, name);
    }
    const mark = reader.take(/P[=>]|&|(?=[+-]?\d)/y)?.[0];
    if (mark !== undefined) {
      const groups = mark ? reader.referTo(reader.name(), start) : reader.reference();
      reader.expect(')', 'the reference');
      return mark === 'P=' ? backreference(reader, groups) : { kind: 'call', groups };
    }
    const options = this.changedOptions();
    if (reader.eat(':')) return alternation(this.inside(start, options));
    if (reader.atEnd) reader.fail('Missing ) for the (', start);
    if (!reader.eat(')')) reader.fail('Unknown option or kind of group');
    reader.options = options;
    return undefined;
  }

  /** Reads the branches of a group, and its `)`. */
  private inside(start: number, options = this.reader.options, resetsNumbers = false): Node[] {
    const { reader } = this;
    if (++this.depth > MAX_NESTING) reader.fail(`Groups can nest only ${MAX_NESTING} deep`, start);
    const outer = reader.options;
    reader.options = options;
    const branches = this.branches(resetsNumbers);
    if (!reader.eat(')')) reader.fail('Missing ) for the (', start);
    reader.options = outer;
    this.depth--;
    return branches;
  }

  private changedOptions(): Options {
    const { reader } = this;
    const [, reset, on = '', off = ''] = reader.take(/(\^)?([iJmnsUx]*)(?:-([iJmnsUx]*))?/y)!;
    const options = { ...reader.options, ...(reset && PLAIN_OPTIONS) };
    for (const letter of on) options[OPTION_LETTERS[letter]!] = true;
    for (const letter of off) options[OPTION_LETTERS[letter]!] = false;
    if ((on + off).includes('x')) options.freeClasses = options.freeSpacing && on.includes('xx');
    return options;
  }

  private capture(start: number, name?: string): Node {
    const { reader } = this;
    const group = ++reader.latestGroup;
    if (group > MAX_GROUPS) reader.fail(`There can be only ${grouped(MAX_GROUPS)} groups`, start);
    // Of the groups to which a branch reset gives one number, a call runs the first.
    const isFirst = group > reader.groupCount;
    if (isFirst) reader.groupCount = group;
    else this.sharesNumbers = true;
    if (name !== undefined) this.nameGroup(group, name, start);
    const body = alternation(this.inside(start));
    if (isFirst) this.bodies[group] = body;
    return { kind: 'capture', group, body };
  }

  private nameGroup(group: number, name: string, start: number): void {
    const { reader } = this;
    const earlier = this.nameOfGroup.get(group);
    if (earlier === name) return;
    if (earlier) reader.fail(`Group ${group} is already named ${earlier}`, start);
    const namesakes = reader.names.get(name) ?? [];
    if (namesakes.length > 0 && !reader.options.duplicateNames) {
      reader.fail(`A second group named ${name} needs (?J)`, start);
    }
    this.nameOfGroup.set(group, name);
    reader.names.set(name, [...namesakes, group]);
  }

  private look(start: number): Look | undefined {
    const { reader } = this;
    const form = LOOKS.get(reader.take(/\?<?[=!]|\*[a-z_]+:/y)?.[0] ?? '');
    if (!form) {
      reader.index = start + 1;
      return undefined;
    }
    this.lookDepth++;
    const body = alternation(this.inside(start));
    this.lookDepth--;
    if (form.behind) this.lookbehinds.push({ body, start });
    return { kind: 'look', ...form, body };
  }

  private conditional(start: number): Node {
    const condition = this.look(this.reader.index - 1) ?? this.groupCondition();
    const [yes, no, ...others] = this.inside(start);
    if (others.length > 0) this.reader.fail('A conditional can have only two branches', start);
    if (no && condition.kind === 'define')
      this.reader.fail('DEFINE can have only one branch', start);
    return { kind: 'conditional', condition, yes: yes!, no: no ?? sequence([]) };
  }

  private groupCondition(): Condition {
    const { reader } = this;
    if (reader.eat('DEFINE)')) return { kind: 'define' };
    const bare = reader.take(/(?=(R\d*)\))/y)?.[1];
    const isRecursion = bare && !reader.names.has(bare) ? reader.eat('R') : reader.eat('R&');
    if (isRecursion && reader.take(/0?\)/y)) return { kind: 'called', groups: [] };
    if (reader.take(/(?=0+\))/y)) reader.fail('There is no group 0');
    const opener = reader.take(/[<']/y)?.[0];
    const groups = reader.reference();
    if (opener) reader.expect(opener === '<' ? '>' : "'", 'the group’s name');
    reader.expect(')', 'the condition');
    return { kind: isRecursion ? 'called' : 'captured', groups };
  }

  private verb(start: number): Node {
    const { reader } = this;
    const [, word, name = ''] =
      reader.take(/(ACCEPT|FAIL|F|MARK|COMMIT|PRUNE|SKIP|THEN|)(?::([^)]*))?\)/y) ??
      reader.fail(`(*${reader.take(/\w*/y)![0]}) is not supported, or lacks its )`, start);
    const verb = (word === 'F' ? 'FAIL' : word || 'MARK') as Verb;
    if (verb === 'MARK' && !name) reader.fail('(*MARK) needs a name', start);
    return { kind: 'verb', verb, name };
  }
}
