import type { Feature } from '../surfaces.ts';

export const scriptingFeature: Feature = {};
