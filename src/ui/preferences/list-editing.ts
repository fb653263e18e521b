import type { Host, PickItem } from '../../editor/host.ts';
import { isCancellation } from '../../runtime/errors.ts';

type Change = () => Promise<void>;

/** Offers `add` and each item's change. The list comes back after each, until it is dismissed. */
export async function editList(
  host: Host,
  title: string,
  add: Change,
  listItems: () => PickItem<Change>[],
): Promise<never> {
  for (;;) {
    const items = [{ value: add, title: 'Add…' }, ...listItems()];
    const change = await host.pick({ title, items });
    await change().catch((error) => {
      if (!isCancellation(error)) throw error;
    });
  }
}
