/** What the editor knows of a closed file's encoding beyond its bytes. */
import { existsSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import type * as EditorConfig from 'editorconfig';
import { withSettings } from '../../editor/files/reading.ts';
import { type Memory, likenessOf, memoriesWithEncodings } from '../../editor/files/remembered.ts';
import type { Settings } from '../../editor/settings/settings.ts';
import { attempt } from '../../io/attempt.ts';
import type { EncodingOptions } from '../../io/encodings/detect.ts';
import { realName } from '../../io/file-key.ts';
import { locate } from '../../io/locate.ts';
import { readText } from '../../io/read-text.ts';
import type { Job } from '../../runtime/job.ts';
import { requireLibrary } from '../../runtime/loading.ts';
import { type OwnEncoding, isLocal } from '../../search/walk.ts';

/** Whether EditorConfig says Latin-1. Its other character sets are recognised without being told. */
function latinTest(): (path: string) => boolean {
  const folders = new Map<string, boolean>();
  const cache: EditorConfig.Cache = new Map();
  function isMentionedFrom(folder: string): boolean {
    let isMentioned = folders.get(folder);
    if (isMentioned === undefined) {
      const file = `${folder}/.editorconfig`;
      const config =
        existsSync(file) && attempt(() => statSync(file).isFile() && readFileSync(file, 'latin1'));
      isMentioned =
        /latin1/i.test(config || '') || (folder !== '/' && isMentionedFrom(dirname(folder)));
      folders.set(folder, isMentioned);
    }
    return isMentioned;
  }
  const charsetOf = (path: string): unknown =>
    requireLibrary<typeof EditorConfig>('editorconfig').parseSync(path, { unset: true, cache })
      .charset;
  return (path) => isMentionedFrom(dirname(path)) && attempt(() => charsetOf(path)) === 'latin1';
}

/** It costs next to nothing for a file that has no encoding of its own. Make one for each search. */
export function ownEncodings(settings: Settings): OwnEncoding {
  const isLatin = settings.get('useEditorConfig') ? latinTest() : undefined;
  const memories = settings.get('rememberDocumentState') ? memoriesWithEncodings() : [];
  const names = new Set(memories.map(({ file }) => basename(file)));

  function memoryOf(id: string): Memory | undefined {
    if (names.size === 0 || !names.has(basename(id))) return undefined;
    const file = realName(locate(id));
    return memories.find((memory) => memory.file === file);
  }

  /** As on opening, the choice is only a fallback once another program has rewritten the file. */
  async function chosen(id: string, memory: Memory, job: Job): Promise<EncodingOptions> {
    const remembered = { rememberedEncoding: memory.encoding };
    const loaded = await readText(locate(id), withSettings(settings, remembered), job);
    const isAsItWas = likenessOf(memory, loaded) === 'whole';
    return isAsItWas ? remembered : { ...configured(id), fallbackEncoding: memory.encoding };
  }

  const configured = (id: string): EncodingOptions | undefined =>
    isLocal({ id }) && isLatin?.(id) ? { rememberedEncoding: 'latin1' } : undefined;

  return (id, job) => {
    const memory = memoryOf(id);
    if (memory) return chosen(id, memory, job);
    const options = configured(id);
    return options && Promise.resolve(options);
  };
}
