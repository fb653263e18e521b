import { type Command, command } from '../../commands/command.ts';
import type { MenuSection } from '../../commands/menus.ts';
import { UserError } from '../../runtime/errors.ts';
import { packagePath } from '../../runtime/loading.ts';
import { counted } from '../../runtime/wording.ts';
import { extensionsOf } from '../../scripting/extensions.ts';
import { logOf } from '../../scripting/log.ts';
import { USER_FOLDERS, type UserFolder } from '../../scripting/user-files.ts';

const userFolders = () => import('./user-folders.ts');

function folderCommand(folder: UserFolder, menu?: MenuSection): Command {
  return command({
    title: `Open ${USER_FOLDERS[folder]} Folder`,
    summary: `Browse ${folder}/ in the configuration folder, making it if need be.`,
    ...(menu ? { menu } : { menu: 'tools.manage', submenu: ['Folders'] }),
    run: async (context) => (await userFolders()).openFolder(context, folder),
  });
}

export const managingCommands: Command[] = [
  command({
    title: 'Plug-In Info',
    summary: 'List the plug-ins, what each adds, and why any was skipped.',
    menu: 'tools.manage',
    async run({ editor }) {
      const { plugIns, isSafe } = extensionsOf(editor);
      const { describePlugIn } = await import('../../scripting/plug-ins.ts');
      const none = isSafe
        ? 'No plug-ins are loaded, because of --safe.'
        : 'No plug-ins are installed. Tools ▸ Install Example has some.';
      await editor.host.show('Plug-In Info', plugIns.map(describePlugIn).join('\n\n') || none);
    },
  }),
  command({
    title: 'Reload Scripts and Plug-Ins',
    summary: 'Read plug-ins and menu scripts afresh, after changing them.',
    menu: 'tools.manage',
    async run({ editor, commands }) {
      const extensions = extensionsOf(editor);
      (await import('../../scripting/scripts.ts')).residentThread(commands).stop();
      await extensions.load(commands);
      const { length } = extensions.plugIns.filter(({ problem }) => !problem);
      editor.notify(`Reloaded, with ${counted(length, 'plug-in')}`);
    },
  }),
  command({
    title: 'Edit Script',
    summary: 'Open one of your filters, scripts or plug-ins.',
    menu: 'tools.manage',
    asks: true,
    run: async (context) => (await userFolders()).editUserFile(context),
  }),
  command({
    title: 'Install Example',
    summary: 'Copy a filter, a script or a plug-in that comes with tw into your own folders.',
    menu: 'tools.manage',
    asks: true,
    run: async (context) => (await userFolders()).installExample(context),
  }),
  command({
    title: 'Show Script Log',
    summary: 'Show what scripts and plug-ins have printed.',
    menu: 'tools.manage',
    run({ editor }) {
      const { text } = logOf(editor);
      if (!text) throw new UserError('No script has printed anything');
      return editor.host.show('Script Log', text.trimEnd());
    },
  }),
  command({
    title: 'Open Scripting Dictionary',
    summary: 'Read the declarations of everything that a script can use.',
    menu: 'tools.manage',
    async run({ editor, commands }) {
      await commands.run('open', { path: packagePath('types/tw.d.ts') });
      editor.document.isReadOnly = true;
    },
  }),
  folderCommand('filters', 'script.filters'),
  folderCommand('scripts', 'script.scripts'),
  ...(['plugins', 'menu-scripts', 'startup', 'shutdown'] as const).map((folder) =>
    folderCommand(folder),
  ),
];
