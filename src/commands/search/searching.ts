import type { Editor } from '../../editor/editor.ts';
import { queryOf } from '../../editor/find/query.ts';
import type { Query } from '../../grep/pattern.ts';
import { locate } from '../../io/locate.ts';
import { isCancellation } from '../../runtime/errors.ts';
import type { Job } from '../../runtime/job.ts';
import { counted } from '../../runtime/wording.ts';
import { searchFiles } from '../../search/search-files.ts';
import { type Finding, Searcher } from '../../search/searcher.ts';
import type { FoundFile } from '../../search/walk.ts';
import { FileSet } from './file-set.ts';
import type { Result, ResultList } from './result-list.ts';
import { showResults } from './results.ts';
import type { Sources } from './sources.ts';

function resultsIn({ documents }: FileSet, { id, hits, problem }: Finding): Result[] {
  const source = documents.get(id) ?? locate(id);
  if (problem) return [{ source, kind: 'warning', message: problem }];
  if (hits.length === 0) return [{ source, message: 'has no match' }];
  return hits.map(({ from, to, line, message, emphasis }) => {
    return { source, span: { from, to }, line, message, emphasis };
  });
}

/** Fills a list with what a searcher finds. If it is cancelled, what was found stays. */
async function fillResults(
  editor: Editor,
  list: ResultList,
  files: FileSet,
  searcher: Searcher,
): Promise<void> {
  let seen = 0;
  async function* batches(job: Job): AsyncGenerator<FoundFile[]> {
    for await (const batch of files.batches(job)) {
      seen += batch.length;
      yield batch;
    }
  }
  list.activity = 'Searching…';
  try {
    await editor.tasks.runInBackground('Searching', async (job) => {
      for await (const finding of searchFiles(batches(job), searcher, job, files)) {
        list.add(resultsIn(files, finding));
      }
    });
    list.activity = undefined;
    if (list.groups.length === 0) editor.notify(`Nothing was found in ${counted(seen, 'file')}`);
  } catch (error) {
    list.activity = list.groups.length > 0 ? 'Stopped after' : 'Stopped';
    if (!isCancellation(error)) throw error;
  }
}

export async function searchMany(
  editor: Editor,
  values: Query & Sources & { readonly excludeMatches: boolean },
): Promise<void> {
  const { find, excludeMatches } = values;
  const files = new FileSet(editor, values);
  const report = excludeMatches ? 'without' : 'excerpt';
  const searcher = new Searcher({ query: queryOf(values), reading: files.reading, report });
  const list = await showResults(
    editor,
    `${excludeMatches ? 'Files without' : 'Search for'} “${find}”`,
  );
  await fillResults(editor, list, files, searcher);
}
