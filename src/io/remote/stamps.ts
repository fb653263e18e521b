// Servers give times in whole seconds, so size and time miss a change of the same length within the
// second of the last one. As Git does for its index, a file seen that young is compared by content,
// until a comparison late enough shows that its time can be trusted.

import { createHash } from 'node:crypto';
import type { RemoteStats } from './session.ts';

const LARGEST_COMPARED = 4 * 1024 * 1024;
/** Two seconds is the coarsest tick of a file system. */
const TICK_MILLISECONDS = 2000;
/** A file is young within a day, since the server's clock may be set to another time zone. */
const YOUNG_MILLISECONDS = 24 * 3600 * 1000;

interface Sighting {
  readonly sizeAndTime: string;
  readonly firstSeen: number;
  readonly firstDigest: string;
  digest: string;
  isSettled: boolean;
}

const sightings = new Map<string, Sighting>();

const sizeAndTimeOf = ({ size, modified }: RemoteStats) => `${size}:${modified}`;

function sightingOf(url: string, stats: RemoteStats): Sighting | undefined {
  const sighting = sightings.get(url);
  return sighting?.sizeAndTime === sizeAndTimeOf(stats) ? sighting : undefined;
}

/** The same in every process, unless this one has caught a change that size and time hide. */
export function stampOf(url: string, stats: RemoteStats): string {
  const sighting = sightingOf(url, stats);
  const isRewritten = sighting && sighting.digest !== sighting.firstDigest;
  return sizeAndTimeOf(stats) + (isRewritten ? `:${sighting.digest}` : '');
}

/** Whether the stamp can be trusted only after reading the file again. */
export function isInDoubt(url: string, stats: RemoteStats): boolean {
  return sightingOf(url, stats)?.isSettled === false;
}

/** Is shown the whole of a file as it is read or written. */
export class Witness {
  private readonly hash = createHash('sha256');
  private readonly began = Date.now();
  private size = 0;

  see(chunk: Uint8Array): void {
    if ((this.size += chunk.length) <= LARGEST_COMPARED) this.hash.update(chunk);
  }

  record(url: string, stats: RemoteStats): void {
    const hasTime = stats.modified !== 0;
    const isOld = hasTime && this.began - stats.modified > YOUNG_MILLISECONDS;
    if (this.size > LARGEST_COMPARED || isOld) return;
    const digest = this.hash.digest('base64');
    const sighting = sightingOf(url, stats);
    if (sighting) {
      sighting.digest = digest;
      sighting.isSettled = hasTime && this.began - sighting.firstSeen > TICK_MILLISECONDS;
    } else {
      const sizeAndTime = sizeAndTimeOf(stats);
      sightings.set(url, {
        sizeAndTime,
        firstSeen: Date.now(),
        firstDigest: digest,
        digest,
        isSettled: false,
      });
    }
  }
}
