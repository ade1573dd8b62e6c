import { Button, getAudioServer, Label, MemorySaveStore, SaveManager } from 'espalier';
import { createTestGame, watchSignal } from 'espalier/testing';
import { afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { Bat } from '../../demos/platformer/bat.js';
import { Beetle } from '../../demos/platformer/beetle.js';
import { Lamplighter } from '../../demos/platformer/lamplighter.js';
import { loadLevels } from '../../demos/platformer/levels.js';
import { Lamp } from '../../demos/platformer/lights.js';
import { Firefly } from '../../demos/platformer/pickups.js';
import { options } from '../../demos/platformer/settings.js';
import { TouchPad } from '../../demos/shared/touch-pad.js';
import { playLevel } from './platformer-player.js';

const warn = vi.spyOn(console, 'warn');
afterEach(() => expect(warn.mock.calls.splice(0)).toEqual([]));

async function boot(store = new MemorySaveStore()) {
  const game = createTestGame({ ...options, assetRoot: 'public/demos/platformer', checkLeaks: true });
  onTestFinished(() => game.destroy());
  game.tree.getAutoload(SaveManager).store = store;
  const main = game.add(Lamplighter.create({ levels: await loadLevels(game.assets) }));
  const reach = async (state: Lamplighter['state']) => {
    for (let i = 0; i < 100 && main.state !== state; i++) await game.advance(0.1);
    expect(main.state).toBe(state);
  };
  const shown = (type: typeof Button | typeof Label) =>
    main.screens.findChildren('*', type).flatMap((control) => (control.isVisibleInTree() ? control.text : []));
  const play = (done = () => false) => {
    const player = playLevel(game, main.level!);
    for (let tick = 0; tick < 60 * 150 && !done() && !player.next().done; tick++) game.step();
  };
  await reach('title');
  return { game, main, store, reach, shown, play };
}

async function start() {
  const session = await boot();
  session.game.input.sendKey('Enter');
  await session.reach('playing');
  session.game.step(5);
  return { ...session, fox: session.main.level!.fox };
}

test('is played from the title to the ending with the keyboard alone', async () => {
  const { game, main, reach, shown, play } = await start();
  const sounds = watchSignal(getAudioServer(game).soundPlayed);
  play();
  expect(main.state, `at ${main.level!.fox.position}, ${main.progress.falls} falls`).toBe('changing');
  await reach('playing');
  expect(shown(Label)).toContain('Moonlit Ruins');
  play();
  expect(main.state, `at ${main.level!.fox.position}, ${main.progress.falls} falls`).toBe('changing');
  await reach('ending');
  expect(main.progress.fireflies.length).toBeGreaterThan(20);
  expect(shown(Label)).toContain(`Fireflies: ${main.progress.fireflies.length} of 65`);
  const heard = sounds.calls.map(([stream]) => stream.resourceName);
  expect(heard).toEqual(expect.arrayContaining(['jump', 'stomp', 'spring', 'lamp', 'firefly', 'beacon', 'night']));

  game.input.sendKey('Enter');
  await reach('title');
  expect(shown(Button)).toEqual(['New game']);
}, 120_000);

test('a new page continues from the last lamp, without the fireflies that were caught', async () => {
  const first = await start();
  const count = ({ main }) => main.level.findChildren('*', Firefly).length;
  const all = count(first);
  const saved = first.game.tree.getAutoload(SaveManager).saved.next(first.main);
  first.play(() => first.main.progress.lamps.length > 0);
  await saved;

  const second = await boot(first.store);
  expect(second.shown(Button)).toEqual(['Continue', 'New game']);
  second.game.input.sendKey('Enter');
  await second.reach('playing');
  const lit = second.main.level!.findChildren('*', Lamp).filter((lamp) => lamp.isLit());
  expect(lit.map((lamp) => lamp.position.x)).toEqual([second.main.level!.fox.position.x]);
  expect(count(second)).toBe(count(first));
  expect(count(second)).toBeLessThan(all);

  // Straight on from here lie thorns, which send it back to that lamp.
  const { fox } = second.main.level!;
  second.game.input.press('right');
  for (let i = 0; i < 1200 && !fox.respawner.isRespawning(); i++) {
    second.game.input[fox.position.x > 752 ? 'press' : 'release']('left');
    second.game.step();
  }
  for (const action of ['left', 'right']) second.game.input.release(action);
  expect([fox.health.currentHealth, second.main.progress.falls]).toEqual([0, 1]);
  second.game.step(70);
  expect([fox.health.currentHealth, fox.position.x]).toEqual([3, lit[0].position.x]);
});

test('a held jump clears three tiles, and a tap about one', async () => {
  const { game, fox } = await start();
  const peak = (heldFor: number) => {
    const floor = fox.position.y;
    const heights = Array.from({ length: 60 }, (_, tick) => {
      game.input[tick < heldFor ? 'press' : 'release']('jump');
      game.step();
      return floor - fox.position.y;
    });
    return Math.max(...heights);
  };
  expect(peak(40)).toBeCloseTo(56, 0);
  expect(peak(1)).toBeLessThan(20);
});

test('a plank holds the fox until it drops through', async () => {
  const { game, fox } = await start();
  fox.position = { x: 51.5 * 16, y: 18 * 16 };
  game.input.press('jump');
  game.step(60);
  expect(fox.position.y).toBeCloseTo(16 * 16, 0);
  game.input.sendKey('ArrowDown');
  game.step(40);
  expect(fox.position.y).toBeCloseTo(18 * 16, 0);
});

test.each([
  [Beetle, { x: -70, y: 0 }, ['Rear', 'Charge']],
  [Bat, { x: -50, y: 24 }, ['Aim', 'Swoop']],
])('an enemy warns, then attacks a fox that stands near (%#)', async (type, offset, states) => {
  const { game, main, fox } = await start();
  const [enemy] = main.level!.findChildren('*', type);
  const changes = watchSignal(enemy.brain.stateChanged);
  fox.position = enemy.position.add(offset);
  for (let i = 0; i < 400 && fox.health.currentHealth === 3; i++) game.step();
  expect(changes.calls.map(([, to]) => to.name)).toEqual(states);
  expect(fox.health.currentHealth).toBe(2);
});

test('a gamepad runs, pauses, mutes and quits', async () => {
  const { game, main, fox, shown, reach } = await start();
  const tap = (...buttons) => buttons.forEach((button) => (game.input.sendJoyButton(0, button), game.step(2)));
  game.input.sendJoyAxis(0, 'leftX', 1);
  game.step(20);
  expect(fox.velocity.x).toBe(120);
  tap('start');
  const { x } = fox.position;
  game.input.sendJoyAxis(0, 'leftX', 0);
  tap('dpadDown', 'a');
  expect([fox.position.x, getAudioServer(game).isBusMute('Master')]).toEqual([x, true]);
  expect(shown(Button)).toEqual(['Resume', 'Turn sound on', 'Quit to title']);
  tap('b');
  expect([game.tree.paused, shown(Button)]).toEqual([false, []]);
  tap('start', 'dpadDown', 'dpadDown', 'a');
  await reach('title');
  expect([game.tree.paused, main.level!.fox.input.enabled]).toEqual([false, false]);
});

test('two fingers run and jump at once, and one pauses and resumes', async () => {
  const { game, main, fox } = await start();
  const pad = (action: string) => main.findChildren('*', TouchPad).find((each) => each.action === action)!.position;
  game.input.sendTouch(pad('right'), true, 0);
  game.input.sendTouch(pad('jump'), true, 1);
  game.step(15);
  expect([fox.velocity.x, fox.isOnFloor()]).toEqual([120, false]);
  game.input.sendTouch(pad('right'), false, 0);
  game.input.sendTouch(pad('jump'), false, 1);
  game.input.sendTouch(pad('pause'));
  game.step();
  expect(game.tree.paused).toBe(true);
  game.input.sendTouch(main.screens.pauseMenu.findChild('*', Button)!.getGlobalRect().getCenter());
  game.step();
  expect(game.tree.paused).toBe(false);
});
