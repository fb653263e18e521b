import type { Feature } from '../surfaces.ts';

export const preferencesFeature: Feature = {};
