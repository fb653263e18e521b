import { parentPort, workerData } from 'node:worker_threads';
import { Checker } from './checker.ts';
import { readDictionary } from './dictionaries.ts';
import type { SpellingRequest } from './speller.ts';

const checker = new Checker(...readDictionary(workerData as string));

parentPort!.on('message', (request: SpellingRequest) =>
  parentPort!.postMessage(
    'suggest' in request
      ? checker.suggestions(request.suggest)
      : request.check.filter((word) => !checker.isCorrect(word)),
  ),
);
