// Deep imports spare start-up the thirty widgets that the package's index loads.
declare module 'blessed/lib/widgets/screen.js' {
  import type { Widgets } from 'blessed';
  const Screen: { new (options: object): Widgets.Screen; _bound: boolean };
  export default Screen;
}

declare module 'blessed/lib/widgets/box.js' {
  import type { Widgets } from 'blessed';
  const Box: new (options: Widgets.BoxOptions) => Widgets.BoxElement;
  export default Box;
}
