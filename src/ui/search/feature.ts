import type { Feature } from '../surfaces.ts';

export const searchFeature: Feature = {};
