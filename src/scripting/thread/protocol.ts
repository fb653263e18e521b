/**
 * Users' JavaScript runs on a worker thread, so that an endless loop can be stopped, and so that
 * `process.exit`, a stray exception or `console.log` cannot reach the editor. These are the messages
 * between the two. To make the API synchronous, the worker blocks until the editor has answered.
 */
import type { MessagePort } from 'node:worker_threads';
import type * as Public from '../../../types/tw.d.ts';
import type { AnyValues } from '../../editor/parameters.ts';
import type { DocumentId } from '../api/editor-services.ts';

export interface WorkerData {
  /** Carries the answers that the worker blocks for. */
  readonly answers: MessagePort;
  /** Set to 1 when such an answer has been sent. */
  readonly answered: Int32Array;
  /** Where the worker puts its `systemThreadId`. */
  readonly threadId: Int32Array;
}

/** What a plug-in added, without its functions, and not checked yet. */
export interface Manifest {
  readonly info: Public.PlugInInfo;
  readonly commands: PlugInCommand[];
  readonly languages: Public.LanguageDeclaration[];
}

export interface PlugInCommand {
  readonly id?: string | undefined;
  readonly title: string;
  readonly summary?: string | undefined;
  readonly parameters?: Public.Parameters | undefined;
  readonly needsSelection?: boolean | undefined;
  readonly transforms: boolean;
}

/** What the editor asks of the module at `path`. */
export type Errand = { readonly path: string } & (
  | { readonly kind: 'script' }
  | { readonly kind: 'plug-in' }
  | { readonly kind: 'before' | 'after'; readonly values: AnyValues }
  | {
      readonly kind: 'command';
      readonly title: string;
      readonly values: AnyValues;
      readonly text?: string;
    }
);

/** A call of a method of `EditorServices` or, with a document, of `DocumentServices`. */
export interface Request {
  readonly document?: DocumentId;
  readonly method: string;
  readonly args: unknown[];
}

export type Outcome =
  { readonly value: unknown } | { readonly failure: string } | { readonly isCancelled: true };

export type ToWorker =
  | { readonly id: number; readonly errand: Errand }
  | { readonly id: number; readonly outcome: Outcome };

export type FromWorker =
  /** With no id, the worker is blocked until the answer comes. */
  | { readonly id?: number; readonly request: Request }
  /** With no id, it is the failure of something that no errand was waiting for, such as a timer. */
  | { readonly id?: number; readonly outcome: Outcome };
