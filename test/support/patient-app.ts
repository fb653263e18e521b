import * as plain from './app.ts';

/** An application whose `settle` also waits for saves, which a busy machine puts in the background. */
export async function startApp(options: Parameters<typeof plain.startApp>[0] = {}) {
  const app = await plain.startApp(options);
  const settle = app.settle.bind(app);
  app.settle = async () => {
    do await settle();
    while (app.editor.tasks.running.length > 0 || !app.shell.input.isIdle);
    app.shell.drawPendingFrame();
    await app.screen.flushed();
    return app;
  };
  return app;
}
