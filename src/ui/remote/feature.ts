import { installRemoteQuestions } from '../../io/remote/questions.ts';
import type { Feature } from '../surfaces.ts';
import { questionsThrough } from './questions.ts';
import { keepTypeAhead } from './type-ahead.ts';

export const remoteFeature: Feature = {
  start(shell) {
    installRemoteQuestions(questionsThrough(shell.editor));
    keepTypeAhead(shell);
  },
};
