// The input decoder, property lists and URLs get their garbage beside their other tests.
import fc from 'fast-check';
import { readFileSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { isAbsolute, join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { Edit } from '../src/buffer/edit.ts';
import { Text } from '../src/buffer/text.ts';
import { describeKeys, normaliseKeys } from '../src/editor/keys/key.ts';
import { compile } from '../src/grep/pattern.ts';
import { compileReplacement } from '../src/grep/replacement.ts';
import { replaceAll } from '../src/grep/search.ts';
import { emacsVariables } from '../src/io/emacs-variables.ts';
import { PLAIN_UTF8 } from '../src/io/file-form.ts';
import { readJournal, replay } from '../src/io/journal/reader.ts';
import { JournalWriter } from '../src/io/journal/writer.ts';
import { netrcEntry } from '../src/io/remote/ftp/netrc.ts';
import { HostOptions } from '../src/io/remote/sftp/config-file.ts';
import { KnownHost } from '../src/io/remote/sftp/known-hosts.ts';
import { findDefinitions, locateDefinition } from '../src/languages/tags.ts';
import { UserError } from '../src/runtime/errors.ts';
import { UNWATCHED } from '../src/runtime/job.ts';
import { Lexicon } from '../src/spelling/lexicon.ts';
import { garbage, unlessRefused } from './support/garbage.ts';
import { scratchFolder, writeFiles } from './support/scratch.ts';

const words = (list: string) => list.split('·');
const IN_MEMORY = { numRuns: 2000 };
const ON_DISK = { numRuns: 300 };
const ACCOUNT = { protocol: 'sftp', host: 'box' };

const onlyRefusals = (error: unknown) => {
  if (!(error instanceof UserError)) throw error;
};

test('a pattern and a replacement are refused, or make changes that are in order', async () => {
  const patterns = garbage(
    words(
      String.raw`a·b·.·^·$·|·(·)·)·(a)·(?:·(?=·(?<=·(?<!·(?>·(?|·(?P<n>·(?P=n)·(?&n)·(?R)·(?1)·(?(1)·(?i)·(?x)·(?#·(*SKIP)·[·[^·]·[:alpha:]·-·*·+·?·{2}·{1,·}·\1·\g{-1}·\k<n>·\K·\b·\R·\X·\Q·\E·\x{·\p{L}·\p{·\c·9`,
    ),
    7,
  );
  const templates = garbage(
    words(String.raw`a·&·\0·\1·\99·\P<n>·\P<·\U·\l·\E·\x{·110000·}·\x4`),
    4,
  );
  const text = Text.of('ab a\r\nBé😀 9');
  const property = fc.asyncProperty(
    patterns,
    templates,
    fc.boolean(),
    async (find, template, grep) => {
      const pattern = unlessRefused(() =>
        compile({ find, grep, caseSensitive: false, entireWord: false }),
      );
      const replacement = pattern && unlessRefused(() => compileReplacement(template, pattern));
      if (!replacement) return;
      const replacing = replaceAll(text, pattern, replacement, UNWATCHED, { lineEnding: 'lf' });
      const changes = (await replacing.catch(onlyRefusals)) ?? [];
      const places = [0, ...changes.flatMap(({ from, to }) => [from, to]), text.length];
      expect(places).toEqual(places.toSorted((a, b) => a - b));
    },
  );
  await fc.assert(property, IN_MEMORY);
});

test('the name of a key is refused, or gets a spelling that stays and can be shown', () => {
  const names = garbage(words('ctrl+·Alt+·shift+·cmd+·meta+·+·a·A·[·ß·😀·f1·f25·esc·space'), 4);
  const property = fc.property(names, (name) => {
    const keys = unlessRefused(() => normaliseKeys(name));
    if (keys === undefined) return;
    expect(normaliseKeys(keys)).toBe(keys);
    expect(describeKeys(keys, 'mac')).not.toBe('');
  });
  fc.assert(property, IN_MEMORY);
});

test('Emacs variables have plain names, and eval is never among them', () => {
  const files = garbage(
    words('-*-·-*- ·mode: ·Eval: ·tab-width:·4·;·:·#!·\n# ·\n# Local Variables:\n# ·\n# End:\n·\f'),
  );
  const property = fc.property(files, (file) => {
    for (const name of emacsVariables(Text.of(file)).keys())
      expect(name).toMatch(/^(?!eval$)[^\s:A-Z]+$/);
  });
  fc.assert(property, IN_MEMORY);
});

test("a netrc file never gives another host's or user's entry", () => {
  vi.stubEnv('NETRC', '');
  const files = garbage(
    words('machine ·machine box ·default ·login ·password ·account ·macdef ·ann ·bob ·other ·#'),
  );
  const property = fc.property(files, (file) => {
    writeFiles(homedir(), { '.netrc': file });
    const { machine = 'box', login } = netrcEntry('box', 'ann') ?? {};
    expect([machine.toLowerCase(), login || 'ann']).toEqual(['box', 'ann']);
  });
  fc.assert(property, ON_DISK);
});

test('an SSH configuration is refused, or gives a port and paths', () => {
  const files = garbage(
    words(
      "\nHost ·\nMatch ·\nInclude ·\nPort ·\nHostName ·\nUser=·\nIdentityFile ·box·config·final ·all ·host ·user ·!·*·?·[·(·,·'·#·%·%h·%p·${·}·22·99999",
    ),
  );
  const property = fc.property(files, (file) => {
    writeFiles(homedir(), { '.ssh/config': file });
    unlessRefused(() => {
      const options = new HostOptions(ACCOUNT);
      const paths = options.everyWord('identityfile').map((path) => options.path(path));
      for (const text of [options.host, options.user, ...paths]) expect(text).toBeTypeOf('string');
      expect(options.port).toBeLessThan(65536);
    });
  });
  fc.assert(property, ON_DISK);
});

test('garbage in known_hosts neither vouches for a key nor hides a sound line', async () => {
  const keyOf = (body: string) => Buffer.from(`\0\0\0\x0bssh-ed25519${body}`);
  const sound = `box ssh-ed25519 ${keyOf('recorded').toString('base64')}`;
  const files = garbage(
    words('\nbox ·\n|1|·\n@revoked ·\n@cert-authority ·|·*·!·,·[·]:22·c2FsdA==· ssh-rsa AAAA·AAAA'),
  );
  const property = fc.asyncProperty(files, async (file) => {
    writeFiles(homedir(), { '.ssh/known_hosts': `${file}\n${sound}\n` });
    const known = new KnownHost(new HostOptions(ACCOUNT));
    await known.verify(keyOf('recorded'));
    await expect(known.verify(keyOf('stranger'))).rejects.toThrow('has changed');
  });
  await fc.assert(property, ON_DISK);
});

test('a tags file gives only definitions of the name, at places within the text', async () => {
  const folder = scratchFolder();
  const text = Text.of('int main;\nmain()\n');
  const files = garbage(
    words('\nmain\t·\nmain\ta.c\t·\t·/^·?·main()·$/·/·;"·0·2·99999999999999999999·\tline:·..'),
  );
  const property = fc.asyncProperty(files, async (tags) => {
    writeFiles(folder, { tags });
    for (const definition of await findDefinitions('main', folder, UNWATCHED)) {
      expect([definition.name, isAbsolute(definition.path)]).toEqual(['main', true]);
      const offset = await locateDefinition(text, definition, UNWATCHED);
      expect(offset ?? 0).toBeLessThanOrEqual(text.length);
    }
  });
  await fc.assert(property, ON_DISK);
});

test('no affix file stops a look-up, or loses a word that has no flags', () => {
  const files = garbage(
    words(
      '\nSFX A Y 1·\nSFX A 0 s ·\nPFX A 0 re ·\nSFX ·\nAF ·\nFLAG long·\nFLAG num·\nCOMPOUNDFLAG A·\nCOMPOUNDMIN ·\nNEEDAFFIX ·A·0·-1·/·.·[·[^·]·^·k·(·*',
    ),
  );
  const property = fc.property(files, (file) => {
    const lexicon = new Lexicon(file, '2\nwalk/A\nplain\n');
    for (const word of ['walks', 'rewalks']) lexicon.lookUp(word);
    expect(lexicon.isCompound('walkzzz')).toBe(false);
    expect(lexicon.lookUp('plain')).toBeDefined();
  });
  fc.assert(property, IN_MEMORY);
});

test('a spoilt journal is refused, or gives a text that the document once had', async () => {
  const path = join(scratchFolder(), 'journal');
  const first = Edit.of(Text.empty, [{ from: 0, to: 0, insert: 'one' }]);
  const second = Edit.of(first.after, [{ from: 3, to: 3, insert: ' two' }]);
  const writer = new JournalWriter(path, Text.empty, { title: 't', form: PLAIN_UTF8 });
  writer.add([first, second], PLAIN_UTF8);
  writer.write();
  writer.close();
  const whole = readFileSync(path);
  const noise = fc.uint8Array({ maxLength: 12 });
  const property = fc.asyncProperty(
    fc.nat(whole.length),
    fc.nat(12),
    noise,
    async (at, lost, bytes) => {
      writeFileSync(path, Buffer.concat([whole.subarray(0, at), bytes, whole.subarray(at + lost)]));
      const journal = await readJournal(path, UNWATCHED).catch(onlyRefusals);
      const edits = journal ? await replay(journal, journal.base, UNWATCHED) : [];
      expect(edits.map(({ after }) => after.string())).toEqual(
        ['one', 'one two'].slice(0, edits.length),
      );
    },
  );
  await fc.assert(property, ON_DISK);
});
