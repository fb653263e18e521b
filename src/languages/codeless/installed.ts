/**
 * The user's codeless modules. Every start needs to know their names and suffixes, and parsing
 * them all would slow it, so summaries are kept in the state folder until a module's file changes.
 */
import {
  existsSync,
  mkdirSync,
  readFileSync,
  readdirSync,
  renameSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { UserError, causeOf } from '../../runtime/errors.ts';
import { configPath, statePath } from '../../runtime/folders.ts';
import { lazy } from '../../runtime/loading.ts';
import { VERSION } from '../../runtime/version.ts';
import { type Language, defineLanguage } from '../language.ts';
import { type ModuleSummary, type ModuleSyntax, readModule } from './definition.ts';
import { moduleTokenizer } from './tokenizer.ts';

interface Installed {
  readonly languages: readonly Language[];
  readonly problems: readonly string[];
}

/** By a file's path, size and time of last change. */
type Summaries = Record<string, ModuleSummary | undefined>;

const cachePath = (): string => statePath('language-modules.json');

function readCache(): Summaries {
  try {
    const { version, summaries } = JSON.parse(readFileSync(cachePath(), 'utf8'));
    return version === VERSION ? { ...summaries } : {};
  } catch {
    return {};
  }
}

function writeCache(summaries: Summaries): void {
  const staged = `${cachePath()}.${process.pid}`;
  try {
    mkdirSync(dirname(staged), { recursive: true, mode: 0o700 });
    writeFileSync(staged, JSON.stringify({ version: VERSION, summaries }), { mode: 0o600 });
    renameSync(staged, cachePath());
  } catch {
    // Without the cache, the next start is only a little slower.
  }
}

function languageOf(path: string, summary: ModuleSummary): Language {
  const { hasColours, hasFunctions, referenceUrl, ...described } = summary;
  const syntax = lazy((): ModuleSyntax => {
    try {
      return readModule(path, readFileSync(path)).syntax;
    } catch (error) {
      throw new UserError(`${path}: ${causeOf(error)}`);
    }
  });
  return defineLanguage({
    ...described,
    source: path,
    reference: referenceUrl ? { url: referenceUrl } : undefined,
    keywords: () => syntax().words.flatMap(([, names]) => names),
    tokenizer: hasColours ? lazy(() => moduleTokenizer(syntax())) : undefined,
    scanFunctions: hasFunctions
      ? async (text, job) =>
          (await import('../functions/scan.ts')).scanFunctions(syntax(), path, text, job)
      : undefined,
  });
}

function load(folder: string): Installed {
  const languages: Language[] = [];
  const problems: string[] = [];
  const attempt = (path: string, work: () => void): void => {
    try {
      work();
    } catch (error) {
      problems.push(`${path}: ${causeOf(error)}`);
    }
  };
  let names: string[] = [];
  if (existsSync(folder)) attempt(folder, () => (names = readdirSync(folder).sort()));
  const cached = lazy(readCache);
  const summaries: Summaries = {};
  for (const name of names.filter((name) => /^[^.].*\.plist$/i.test(name))) {
    const path = join(folder, name);
    attempt(path, () => {
      const stats = statSync(path);
      if (!stats.isFile()) throw new UserError('not a file');
      const key = `${path} ${stats.size} ${stats.ctimeMs}`;
      const summary = cached()[key] ?? readModule(path, readFileSync(path)).summary;
      languages.push(languageOf(path, (summaries[key] = summary)));
    });
  }
  if (Object.keys(summaries).some((key) => !cached()[key])) writeCache(summaries);
  return { languages, problems };
}

let latest: (Installed & { readonly folder: string }) | undefined;

/** Read once, on first use. */
export function installedModules(): Installed {
  const folder = configPath('languages');
  if (latest?.folder !== folder) latest = { folder, ...load(folder) };
  return latest;
}
