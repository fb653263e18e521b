import type { Feature } from '../surfaces.ts';

export const openingFeature: Feature = {};
