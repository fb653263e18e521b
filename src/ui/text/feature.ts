import type { Feature } from '../surfaces.ts';

export const textFeature: Feature = {};
