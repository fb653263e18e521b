import type { Parameter, Parameters } from '../../editor/parameters.ts';
import { clamp } from '../../runtime/numbers.ts';
import type { Control } from '../dialogs/controls.ts';
import { type Canvas, widthOf } from '../terminal/canvas.ts';
import type { Style } from '../terminal/style.ts';
import { drawThumb, wheelRows } from '../widgets/list.ts';

export interface Setting {
  readonly name: string;
  readonly group: string;
  readonly parameter: Parameter;
}

export function settingsIn(groups: Readonly<Record<string, Parameters>>): Setting[] {
  return Object.entries(groups).flatMap(([group, parameters]) =>
    Object.entries(parameters).map(([name, parameter]) => ({ name, group, parameter })),
  );
}

/** Those that have every word of the query somewhere. The ones with them in the label come first. */
export function searchSettings(settings: readonly Setting[], query: string): Setting[] {
  const folded = (text: string): string => text.toLowerCase().replaceAll('colour', 'color');
  const words = folded(query).trim().split(/\s+/);
  const has = (text: string): boolean => words.every((word) => folded(text).includes(word));
  const isNamed = ({ name, parameter }: Setting): boolean => has(parameter.label) || has(name);
  const isDescribed = ({ group, parameter }: Setting): boolean => {
    const choices = parameter.kind === 'choice' ? Object.values(parameter.choices) : [];
    return has([group, parameter.label, parameter.help, ...choices].join(' '));
  };
  return [...new Set([...settings.filter(isNamed), ...settings.filter(isDescribed)])];
}

export interface SettingsDrawing {
  readonly hasFocus: boolean;
  controlOf(setting: Setting): Control;
  sampleOf(setting: Setting): Style | undefined;
  isOwn(setting: Setting): boolean;
  clicked(index: number): void;
}

/** Room for the mark of a setting that has been changed. */
const MARK_WIDTH = 2;

const SAMPLE = ' Sample ';
const DROPPED_INDENT = 2;
const OPTION_MARK_WIDTH = 4;

/** A control stands beside its label, or a row below it if either would be cut. */
function placeControls(settings: readonly Setting[], controls: readonly Control[], width: number) {
  const labels = settings.map(({ parameter }) => widthOf(parameter.label) + 2);
  const fitting = labels.filter((own, at) => !controls[at]!.hasOwnLabel && own <= width * 0.55);
  const column = Math.max(0, ...fitting);
  return controls.map((control, index) => {
    const { parameter } = settings[index]!;
    const choices = parameter.kind === 'choice' ? Object.values(parameter.choices) : [];
    const isCut =
      labels[index]! > column ||
      choices.some((choice) => column + OPTION_MARK_WIDTH + widthOf(choice) > width);
    const indent = control.hasOwnLabel ? 0 : isCut ? DROPPED_INDENT : column;
    const drop = Number(isCut && !control.hasOwnLabel);
    return { indent, drop, rows: control.height(width - indent) };
  });
}

/** Settings with their controls, which may be several rows high. */
export class SettingList {
  index = 0;
  private top = 0;
  private revealed = -1;

  constructor(readonly settings: readonly Setting[]) {}

  get current(): Setting | undefined {
    return this.settings[this.index];
  }

  draw(canvas: Canvas, edge: Canvas, drawing: SettingsDrawing): void {
    const { settings } = this;
    const { theme, height } = canvas;
    const width = canvas.width - MARK_WIDTH - 1;
    const controls = settings.map((setting) => drawing.controlOf(setting));
    const places = placeControls(settings, controls, width);
    const heights = places.map(({ drop, rows }) => drop + rows);
    const rowsOf = (from: number, to?: number): number =>
      heights.slice(from, to).reduce((sum, rows) => sum + rows, 0);
    if (this.revealed !== this.index) {
      this.top = Math.min(this.top, (this.revealed = this.index));
      while (this.top < this.index && rowsOf(this.top, this.index + 1) > height) this.top++;
    }
    while (this.top > 0 && rowsOf(this.top - 1) <= height) this.top--;
    canvas.onMouse((mouse) => {
      this.top = clamp(this.top + Math.sign(wheelRows(mouse)), 0, settings.length - 1);
    });
    if (settings.length === 0) canvas.write(MARK_WIDTH, 0, 'Nothing matches', theme.popupDim);
    for (let index = this.top, y = 0; index < settings.length && y < height; index++) {
      const setting = settings[index]!;
      const { indent, drop, rows } = places[index]!;
      const hasFocus = drawing.hasFocus && index === this.index;
      const focus = (): void => drawing.clicked(index);
      if (drawing.isOwn(setting)) canvas.write(0, y, '•', theme.popupMatch);
      const label = `${setting.parameter.label}:`;
      canvas
        .region(MARK_WIDTH, y, drop ? width : indent, 1)
        .onClick(focus)
        .write(0, 0, label, hasFocus ? theme.popupTitle : theme.popup);
      const sample = drawing.sampleOf(setting);
      const room = width - indent - (sample === undefined ? 0 : SAMPLE.length + 1);
      if (sample !== undefined) canvas.writeEndingAt(MARK_WIDTH + width, y + drop, SAMPLE, sample);
      const place = canvas.region(MARK_WIDTH + indent, y + drop, room, rows);
      controls[index]!.draw(place, { hasFocus, isDim: false, focus });
      y += heights[index]!;
    }
    const [above, all] = [rowsOf(0, this.top), rowsOf(0)];
    if (all > height) drawThumb(edge, above / all, (above + height) / all, theme.popup);
  }
}
