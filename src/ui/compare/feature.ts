import type { Feature } from '../surfaces.ts';

export const compareFeature: Feature = {};
