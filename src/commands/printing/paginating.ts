import type { Document } from '../../editor/document.ts';
import { countUpTo } from '../../editor/go-to.ts';
import { paperName } from '../../print/page.ts';
import { Pagination } from '../../print/pagination.ts';
import type { Job } from '../../runtime/job.ts';
import { counted } from '../../runtime/wording.ts';
import { preferredPage } from './parameters.ts';

/** What Print One Copy would use: "7 pages of A4". */
export async function describePages(document: Document, job: Job): Promise<string> {
  const { text } = document;
  const setup = preferredPage(document);
  const spans = [{ from: 0, to: text.length }];
  if (setup.lineNumbers) await countUpTo(text, Infinity, job);
  const pagination = new Pagination({ text, spans, tabWidth: document.option('tabWidth') }, setup);
  const pages = counted(await pagination.countPages(job), 'page');
  return `${pages} of ${paperName(setup)}${setup.landscape ? ', landscape' : ''}`;
}
