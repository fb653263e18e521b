import { markersOf } from '../../editor/find/markers.ts';
import { grouped } from '../../runtime/wording.ts';
import type { Shell } from '../shell.ts';
import { themed } from '../theme.ts';
import { shortened } from '../widgets/text-fitting.ts';

const SIGN = '▸';
const WIDEST_NAME = 24;

const styles = themed({ sign: ['214', '166', '3 bold', 'bold'] });

/** A sign in the gutter for each marker, and in the navigation bar the last before the cursor. */
export function showMarkers(shell: Shell): void {
  shell.gutterMarkers.push(({ document }, row, theme) => {
    const markers = markersOf(document);
    if (markers.all.length === 0) return [];
    const to = row.endsLine ? row.to : row.to - 1;
    const [marker] = markers.startingIn({ from: row.from, to });
    if (!marker) return [];
    const click = (): void => shell.editor.notify(`Marker: ${marker.name}`);
    return [{ edge: 'start', sign: SIGN, style: styles(theme).sign, click }];
  });
  shell.navigationItems.push({
    command: 'go-to-marker',
    text({ document, cursor }) {
      const markers = markersOf(document);
      if (markers.all.length === 0 || !document.option('showMarkerMenu')) return [];
      const name = markers.all[markers.countBefore(cursor + 1) - 1]?.name ?? 'Markers';
      return [`${SIGN} ${shortened(name, WIDEST_NAME)}`, `${SIGN} ${grouped(markers.all.length)}`];
    },
  });
}
