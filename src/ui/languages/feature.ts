import type { Feature } from '../surfaces.ts';

export const languagesFeature: Feature = {};
