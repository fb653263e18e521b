import { unixCommands } from '../../scripting/unix/commands.ts';
import type { Feature } from '../surfaces.ts';

export const scriptingFeature: Feature = { commands: unixCommands };
