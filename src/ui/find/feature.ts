import type { Feature } from '../surfaces.ts';

export const findFeature: Feature = {};
