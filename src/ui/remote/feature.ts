import type { Feature } from '../surfaces.ts';

export const remoteFeature: Feature = {};
