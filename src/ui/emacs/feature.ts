import type { Feature } from '../surfaces.ts';

export const emacsFeature: Feature = {};
