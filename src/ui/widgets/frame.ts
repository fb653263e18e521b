import type { Canvas } from '../terminal/canvas.ts';
import { shortened } from './text-fitting.ts';

/** Draws a popup's background and border, and returns what is inside the border. */
export function drawFrame(canvas: Canvas, title = ''): Canvas {
  const { width, height, theme } = canvas;
  canvas.fill(theme.popup);
  canvas.region(0, 0, 1).fill(theme.popupDim, '│');
  canvas.region(width - 1, 0).fill(theme.popupDim, '│');
  drawRule(canvas, 0, '╭', '╮');
  drawRule(canvas, height - 1, '╰', '╯');
  if (title) canvas.write(2, 0, ` ${shortened(title, width - 6)} `, theme.popupTitle);
  return canvas.region(1, 1, width - 2, height - 2);
}

/** A line across a popup, joined to its border. */
export function drawRule(canvas: Canvas, y: number, left = '├', right = '┤'): void {
  const { popupDim } = canvas.theme;
  canvas.span(0, y, canvas.width, popupDim, '─');
  canvas.put(0, y, left, popupDim);
  canvas.put(canvas.width - 1, y, right, popupDim);
}

/** What a popup has room for inside its border, with a blank column on either side. */
export function padded(inside: Canvas): Canvas {
  return inside.region(1, 0, inside.width - 2);
}
