import type { Game } from 'espalier';
import { addInspectorButton, prepareForInspector } from './inspector-button.js';
import { addToolbarButton, connectSourceTabs, element } from './page.js';

const demos = import.meta.glob<{ game?: Game }>('../*/main.ts');

async function startDemo(name: string): Promise<Game> {
  await prepareForInspector();
  const { game } = await demos[`../${name}/main.ts`]();
  if (!game) throw new Error(`demos/${name}/main.ts must export its game: export const game = await createGame(...).`);
  return game;
}

function onStarted(game: Game): void {
  Object.assign(window, { game });
  element('.stage').style.setProperty('--aspect', String(game.tree.root.size.aspect()));
  addInspectorButton(game);
  addToolbarButton('Restart', () => location.reload());
  if (document.fullscreenEnabled) addToolbarButton('Full screen', () => void element('#game').requestFullscreen());
  document.body.dataset.state = 'running';
}

function onFailed(error: unknown): void {
  console.error(error);
  element('#failure').textContent = `The demo could not start. ${String(error)}`;
  document.body.dataset.state = 'failed';
}

connectSourceTabs();
startDemo(document.body.dataset.demo ?? '')
  .then(onStarted)
  .catch(onFailed);
