import type { Text } from '../buffer/text.ts';

const SAMPLES = 16;
const SAMPLE_SIZE = 64;

/** FNV-1a. This runs for every file opened, and node:crypto takes milliseconds to load. */
export function digest(content: string | Uint8Array): string {
  let hash = 0xcbf29ce484222325n;
  for (const byte of typeof content === 'string' ? Buffer.from(content) : content) {
    hash = BigInt.asUintN(64, (hash ^ BigInt(byte)) * 0x100000001b3n);
  }
  return hash.toString(16);
}

/** A digest of stretches from a text's start to its end. Stored formats depend on their places. */
export function fingerprint(text: Text): string {
  if (text.length <= SAMPLES * SAMPLE_SIZE) return digest(text.bytes());
  const samples = Array.from({ length: SAMPLES }, (_, index) => {
    const from = Math.floor(((text.length - SAMPLE_SIZE) * index) / (SAMPLES - 1));
    return text.bytes(from, from + SAMPLE_SIZE);
  });
  return digest(Buffer.concat(samples));
}
