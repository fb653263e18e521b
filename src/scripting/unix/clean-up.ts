const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

const pending = new Set<() => void>();

function cleanUp(): void {
  for (const action of [...pending].reverse()) action();
  pending.clear();
  listen('off');
}

function onSignal(signal: NodeJS.Signals): void {
  cleanUp();
  // Listening took the signal's usual effect away. Give it back, unless another listener decides.
  if (process.listenerCount(signal) === 0) process.kill(process.pid, signal);
}

function listen(how: 'on' | 'off'): void {
  process[how]('exit', cleanUp);
  for (const signal of SIGNALS) process[how](signal, onSignal);
}

/** Runs `action` if tw ends, however it does, before the returned function is called. */
export function ifProgramEnds(action: () => void): () => void {
  if (pending.size === 0) listen('on');
  pending.add(action);
  return () => {
    if (pending.delete(action) && pending.size === 0) listen('off');
  };
}
