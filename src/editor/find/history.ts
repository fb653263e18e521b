import { StateFile } from '../../io/state-file.ts';
import { type Search, isSameQuery, readSearch, searchOf } from './query.ts';

const MOST_KEPT = 100;
/** A longer search is a block of text, which nobody would pick out of a list. */
const LONGEST_KEPT = 4096;

/** Past searches, the latest first, shared by every tw that is running. */
export class SearchHistory {
  private readonly file = new StateFile<Search[]>('search-history.json', {
    version: 1,
    parse: (stored) =>
      Array.isArray(stored) ? stored.flatMap((one) => readSearch(one) ?? []) : [],
  });
  private latest: Search | undefined;

  read(): readonly Search[] {
    return this.file.read();
  }

  add(search: Search): void {
    const { find, replace } = search;
    if (find === '' || find.length + replace.length > LONGEST_KEPT) return;
    if (this.latest?.replace === replace && isSameQuery(this.latest, search)) return;
    const latest = (this.latest = searchOf(search));
    const differs = (old: Search): boolean =>
      old.find !== find || (old.replace !== replace && old.replace !== '');
    this.file.update((past) => [latest, ...past.filter(differs)].slice(0, MOST_KEPT));
  }

  clear(): void {
    this.latest = undefined;
    this.file.update(() => []);
  }
}
