import { lineBreaksIn } from '../../buffer/counts.ts';
import { lineEnd, lineStart } from '../../buffer/lines.ts';
import type { Text } from '../../buffer/text.ts';
import { type Marker, markerName, markersOf } from '../../editor/find/markers.ts';
import { QUERY_PARAMETERS, queryOf } from '../../editor/find/query.ts';
import { findState } from '../../editor/find/state.ts';
import { flag, text } from '../../editor/parameters.ts';
import type { View } from '../../editor/view.ts';
import { UserError } from '../../runtime/errors.ts';
import { wrapAround } from '../../runtime/numbers.ts';
import { counted, grouped } from '../../runtime/wording.ts';
import { type Command, type Context, command } from '../command.ts';

const PICKED_NAME = {
  name: text({ label: 'Name', help: 'Without it, a list asks.', hidden: true }),
};
const NAMING_REACH = 256;
const COUNTED_PER_MARKER = 4 * 1024;
const COUNTED_FOR_A_LIST = 32 * 1024 * 1024;

function noMarkers({ document }: Context): string | false {
  return markersOf(document).all.length === 0 && `${document.name} has no markers`;
}

/** From the start of the selection, or else of the cursor's line. */
function suggestedName({ text, selection: { main } }: View): string {
  const earliest = Math.max(0, main.from - NAMING_REACH);
  const from = main.isEmpty ? lineStart(text, main.from, earliest) : main.from;
  const limit = Math.min(main.isEmpty ? text.length : main.to, from + NAMING_REACH);
  return markerName(text.string(from, main.isEmpty ? lineEnd(text, from, limit) : limit));
}

function lineNote(text: Text, { from }: Marker): string {
  const counts = text.countsWithin(COUNTED_PER_MARKER, 0, from);
  if (counts) return `line ${grouped(lineBreaksIn(counts) + 1)}`;
  return `${Math.floor((100 * from) / text.length)}%`;
}

async function chooseMarker(context: Context, title: string, name: string): Promise<Marker> {
  const { editor, view, document } = context;
  const markers = markersOf(document);
  const { all } = markers;
  if (name !== '') {
    const named = all.find((marker) => marker.name === name);
    if (!named) throw new UserError(`${document.name} has no marker "${name}"`);
    return named;
  }
  view.text.countsWithin(COUNTED_FOR_A_LIST);
  const items = all.map((value) => ({
    value,
    title: value.name,
    note: lineNote(view.text, value),
  }));
  const initial = all[Math.max(0, markers.countBefore(view.selection.main.from + 1) - 1)]!;
  const picked = await editor.host.pick({ title, items, initial });
  // The text may have grown or been reloaded meanwhile, and the marker moved.
  return markers.all[all.indexOf(picked)] ?? picked;
}

function neighbourCommand(title: string, step: 1 | -1): Command {
  return command({
    title,
    summary: `Select the marker ${step > 0 ? 'after' : 'before'} the cursor, wrapping round.`,
    menu: 'search.markers',
    whyNot: noMarkers,
    run({ editor, view, document }) {
      const markers = markersOf(document);
      const { from } = view.selection.main;
      const index = step > 0 ? markers.countBefore(from + 1) : markers.countBefore(from) - 1;
      const marker = markers.all[wrapAround(index, markers.all.length)]!;
      view.jumpTo(marker.from, marker.to);
      editor.notify(marker.name);
    },
  });
}

export const MARKER_COMMANDS: readonly Command[] = [
  command({
    title: 'Set Marker',
    summary: 'Give the selection a name to come back to it by.',
    menu: 'search.markers',
    verb: 'Set',
    parameters: { name: text({ label: 'Name', help: 'Left empty, it is the marked text.' }) },
    suggest: ({ view }) => ({ name: suggestedName(view) }),
    run({ view, document }, { name }) {
      const { from, to } = view.selection.main;
      markersOf(document).add([{ name: name || suggestedName(view), from, to }]);
    },
  }),
  command({
    title: 'Go to Marker',
    summary: 'List the document’s markers, and select one.',
    menu: 'search.markers',
    asks: true,
    parameters: PICKED_NAME,
    whyNot: noMarkers,
    async run(context, { name }) {
      const { from, to } = await chooseMarker(context, 'Markers', name);
      context.view.jumpTo(from, to);
    },
  }),
  neighbourCommand('Go to Next Marker', 1),
  neighbourCommand('Go to Previous Marker', -1),
  command({
    title: 'Find & Mark All',
    summary: 'Set a marker on every match.',
    menu: 'search.markers',
    verb: 'Find & Mark',
    parameters: {
      find: QUERY_PARAMETERS.find,
      name: text({
        label: 'Mark with',
        role: 'replacement',
        help: 'A replacement that names each marker. Left empty, it is the match.',
      }),
      grep: QUERY_PARAMETERS.grep,
      caseSensitive: QUERY_PARAMETERS.caseSensitive,
      entireWord: QUERY_PARAMETERS.entireWord,
      clearExisting: flag({ label: 'Clear existing markers' }),
    },
    suggest({ editor }) {
      const { search } = findState(editor);
      return search.find === '' ? { grep: true } : queryOf(search);
    },
    async run(context, { name, clearExisting, ...query }) {
      const request = { ...query, replace: name, wrap: false, selectionOnly: false };
      await (await import('./actions.ts')).markAll(context, request, clearExisting);
    },
  }),
  command({
    title: 'Clear Marker',
    summary: 'Remove one of the document’s markers.',
    menu: 'search.markers',
    asks: true,
    parameters: PICKED_NAME,
    whyNot: noMarkers,
    async run(context, { name }) {
      const chosen = await chooseMarker(context, 'Clear Marker', name);
      markersOf(context.document).remove((marker) => marker === chosen);
      context.editor.notify(`Cleared the marker "${chosen.name}"`);
    },
  }),
  command({
    title: 'Clear All Markers',
    summary: 'Remove all of the document’s markers.',
    menu: 'search.markers',
    whyNot: noMarkers,
    run({ editor, document }) {
      const count = markersOf(document).remove(() => true);
      editor.notify(`Cleared ${counted(count, 'marker')}`);
    },
  }),
];
