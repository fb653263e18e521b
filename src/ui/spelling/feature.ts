import type { Feature } from '../surfaces.ts';

export const spellingFeature: Feature = {};
