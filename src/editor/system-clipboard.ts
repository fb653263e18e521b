/** The desktop's clipboard: through the terminal, which works over SSH, and through its tools. */
import { attached } from '../runtime/attached.ts';
import { type Clip, clipOf, joinedClip } from './clipboards.ts';
import type { Editor } from './editor.ts';

/** Terminals drop longer requests, and over SSH they would hold up the screen. */
const LARGEST_TERMINAL_CLIP = 750_000;
const LARGEST_SHARED = 16 * 1024 * 1024;
const TOOL_TIMEOUT_MILLISECONDS = 2000;

type Invocation = readonly [program: string, ...words: string[]];

function desktopTools(): { copy: Invocation; paste: Invocation }[] {
  const { WAYLAND_DISPLAY, DISPLAY, SSH_CONNECTION } = process.env;
  const tools: { copy: Invocation; paste: Invocation }[] = [];
  if (process.platform === 'darwin' && !SSH_CONNECTION) {
    tools.push({ copy: ['pbcopy'], paste: ['pbpaste'] });
  }
  if (WAYLAND_DISPLAY) {
    tools.push({ copy: ['wl-copy'], paste: ['wl-paste', '--no-newline', '--type', 'text'] });
  }
  if (DISPLAY) {
    const xclip = ['xclip', '-selection', 'clipboard'] as const;
    tools.push({ copy: xclip, paste: [...xclip, '-out'] });
  }
  return tools;
}

/** What a tool printed, or `undefined` if it is missing or failed. */
async function runTool(
  [program, ...words]: Invocation,
  input?: Buffer,
): Promise<Buffer | undefined> {
  const { spawn } = await import('node:child_process');
  return new Promise((resolve) => {
    // A copying tool forks to serve the selection, and would hold an output pipe open.
    const child = spawn(program, words, {
      stdio: input ? ['pipe', 'ignore', 'ignore'] : ['ignore', 'pipe', 'ignore'],
      timeout: TOOL_TIMEOUT_MILLISECONDS,
    });
    const chunks: Buffer[] = [];
    child.stdout?.on('data', (chunk: Buffer) => chunks.push(chunk));
    child.stdin?.on('error', () => {}).end(input);
    child.on('error', () => resolve(undefined));
    child.on('close', (status) => resolve(status === 0 ? Buffer.concat(chunks) : undefined));
  });
}

async function runFirstTool(use: 'copy' | 'paste', input?: Buffer): Promise<Buffer | undefined> {
  for (const tool of desktopTools()) {
    const output = await runTool(tool[use], input);
    if (output) return output;
  }
  return undefined;
}

/** What the desktop's clipboard was last known to hold. Anything else was copied elsewhere. */
const known = attached<Editor, { content?: Buffer | undefined }>(() => ({}));

const isShared = ({ settings, host }: Editor): boolean =>
  host.isInteractive && settings.get('systemClipboard');

export async function exportClip(editor: Editor, clip: Clip): Promise<void> {
  if (!isShared(editor)) return;
  const text = joinedClip(clip);
  const fitsTerminal = text.length <= LARGEST_TERMINAL_CLIP;
  if (fitsTerminal) editor.host.offerToClipboard(text.bytes());
  const hasToolCopied = text.length <= LARGEST_SHARED && (await runFirstTool('copy', text.bytes()));
  if (!fitsTerminal && !hasToolCopied)
    editor.notify('That is too large for the system clipboard, so only tw can paste it');
  // Read back, since a tool may alter what it is given, or not have been given it at all.
  known(editor).content = await runFirstTool('paste');
}

/** What another program has copied since we last looked, if anything. */
export async function importClip(editor: Editor): Promise<Clip | undefined> {
  const content = isShared(editor) ? await runFirstTool('paste') : undefined;
  if (!content?.length || known(editor).content?.equals(content)) return undefined;
  known(editor).content = content;
  return clipOf(content);
}

/** Puts a clip on the next clipboard, and on the system's. */
export function copyToClipboard(editor: Editor, clip: Clip): Promise<void> {
  editor.clipboards.add(clip);
  return exportClip(editor, clip);
}
