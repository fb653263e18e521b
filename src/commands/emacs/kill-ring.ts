import { type Clip, clipOf, joinedClip } from '../../editor/clipboards.ts';
import type { Editor } from '../../editor/editor.ts';
import { exportClip, importClip } from '../../editor/system-clipboard.ts';
import { attached } from '../../runtime/attached.ts';
import { UserError } from '../../runtime/errors.ts';
import { wrapAround } from '../../runtime/numbers.ts';

const KILL_RING_SIZE = 120;

/** What was killed, the latest first. Kills reach the clipboards, and copies reach the ring. */
class KillRing {
  readonly clips: Clip[] = [];
  /** Which clip a yank inserts. */
  private index = 0;

  constructor(private readonly editor: Editor) {}

  add(clip: Clip): Promise<void> {
    this.remember(clip);
    this.editor.clipboards.add(clip);
    return exportClip(this.editor, clip);
  }

  /** Makes the latest kill longer. */
  extend(clip: Clip, side: 'before' | 'after'): Promise<void> {
    const latest = this.clips.shift();
    if (!latest) return this.add(clip);
    const [old, more] = [joinedClip(latest), joinedClip(clip)];
    const longer = clipOf(side === 'before' ? more.concat(old) : old.concat(more));
    this.remember(longer);
    this.editor.clipboards.replace(longer);
    return exportClip(this.editor, longer);
  }

  /** Moves on by `steps` to older kills, and returns the one reached. */
  async turn(steps: number): Promise<Clip> {
    const { clipboards } = this.editor;
    const foreign = steps === 0 && (await importClip(this.editor));
    if (foreign) clipboards.add(foreign);
    const { current } = clipboards;
    if (current && !this.clips.includes(current)) this.remember(current);
    if (this.clips.length === 0) throw new UserError('The kill ring is empty');
    this.index = wrapAround(this.index + steps, this.clips.length);
    return this.clips[this.index]!;
  }

  private remember(clip: Clip): void {
    if (this.clips.unshift(clip) > KILL_RING_SIZE) this.clips.pop();
    this.index = 0;
  }
}

export const killRing = attached((editor: Editor) => new KillRing(editor));
