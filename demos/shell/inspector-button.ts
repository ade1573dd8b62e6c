import type { Game } from 'espalier';
import type { Inspector } from 'espalier/inspector';
import { addToolbarButton, element } from './page.js';

/** Kept in the history entry, so that the panel is still open after a restart, and closed on any other page. */
function wasOpen(): boolean {
  return (history.state as { inspector?: boolean } | null)?.inspector === true;
}

/** The inspector restarts the page to record or replay, and must then hear of the game before its first node is made. */
export async function prepareForInspector(): Promise<void> {
  if (wasOpen()) (await import('espalier/dev')).prepareInspector();
}

/** Adds the button that shows the inspector in the place of the source. Its code is fetched at the first press. */
export function addInspectorButton(game: Game): void {
  const parent = element('#inspector');
  let inspector: Inspector | null = null;
  const show = (open: boolean): void => {
    parent.hidden = !open;
    button.ariaPressed = String(open);
    history.replaceState({ inspector: open }, '');
  };
  const open = async (): Promise<void> => {
    const { openInspector } = await import('espalier/inspector');
    if (inspector?.isOpen()) return;
    show(true);
    inspector = openInspector(game, { parent });
    inspector.closed.connect(() => show(false));
    parent.scrollIntoView({ block: 'nearest' });
  };
  const button = addToolbarButton('Inspector', () => (inspector?.isOpen() ? inspector.close() : void open()));
  button.ariaPressed = 'false';
  if (wasOpen()) void open();
}
