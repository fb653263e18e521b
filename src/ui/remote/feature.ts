import { installRemoteQuestions } from '../../io/remote/questions.ts';
import type { Feature } from '../surfaces.ts';
import { questionsThrough } from './questions.ts';

export const remoteFeature: Feature = {
  start: ({ editor }) => installRemoteQuestions(questionsThrough(editor)),
};
