import type { Feature } from '../surfaces.ts';

export const filesFeature: Feature = {};
