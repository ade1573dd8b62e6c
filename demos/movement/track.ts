import { Area2D, Node2D, Vector2 } from 'espalier';
import { Follow2D, PlayerInputSource, ScriptedInputSource, type InputSource } from 'espalier/components';
import { ART, figure, INK } from '../garden/art.js';
import { box, dusk, ground, LAYER } from '../garden/scenery.js';
import { button, caption, headline, toggle, toolbar } from '../garden/widgets.js';
import { Athlete } from './athlete.js';
import { Hurdler } from './hurdler.js';

const HURDLE_X = 600;

const SOURCES: [title: string, source: InputSource][] = [
  ['Player: arrows and Space', PlayerInputSource.create()],
  ['AI: jumps the mushroom', Hurdler.create({ hurdleX: HURDLE_X })],
  [
    'Script: run, hop, turn back',
    ScriptedInputSource.create({
      loop: true,
      steps: [
        { duration: 2.3, direction: Vector2.RIGHT },
        { duration: 0.7, pressed: ['jump'] },
        { duration: 2, direction: Vector2.LEFT },
      ],
    }),
  ],
];

/** One class in three lanes. Only the source of its input differs. */
export class Track extends Node2D {
  readonly athletes = [0, 1, 2].map((lane) => Athlete.create({ position: { x: 90, y: 132 + lane * 128 } }));
  readonly #titles = [0, 1, 2].map((lane) => caption('', 120, 155 + lane * 128, { fontColor: INK.gold }));
  #shift = 0;

  override onReady(): void {
    this.addChild(dusk());
    this.addChild(headline('One character, three sources of input'));
    this.athletes.forEach((athlete, lane) => this.addLane(athlete, lane));
    const follow = Follow2D.create({ target: this.athletes[0], offset: { x: -44, y: -34 }, smoothingSpeed: 3 });
    this.addChild(Node2D.create({}, [figure('moth'), follow, caption('Follow2D', 0, -32, { fontSize: 12 })]));
    this.addChild(
      toolbar(
        button('Swap the sources', () => this.assignSources(this.#shift + 1)),
        toggle('Double jump', false, (on) => this.athletes.forEach(({ jump }) => (jump.airJumps = Number(on)))),
        toggle('Slow motion', false, (on) => (this.tree.timeScale = on ? 0.3 : 1)),
      ),
    );
    this.assignSources(0);
  }

  assignSources(shift: number): void {
    this.#shift = shift;
    this.athletes.forEach(({ input }, lane) => ([this.#titles[lane].text, input.source] = SOURCES[(lane + shift) % 3]));
  }

  private addLane(athlete: Athlete, lane: number): void {
    const y = 152 + lane * 128;
    const sensor = { collisionMask: LAYER.player };
    const pad = Area2D.create({ ...sensor, position: { x: 290, y: y - 10 } }, [figure('arrows'), box(40, 20)]);
    const hurdle = Area2D.create({ ...sensor, position: { x: HURDLE_X, y: y - 13 } }, [
      figure('mushroom'),
      box(26, 24),
    ]);
    pad.bodyEntered.connect((body) => body === athlete && athlete.boost.boost(), athlete);
    hurdle.bodyEntered.connect((body) => {
      if (body === athlete) athlete.bumpable.bump({ x: athlete.position.x < HURDLE_X ? -1 : 1, y: 0 });
    }, athlete);
    athlete.figure.frames = [ART.radish, ART.carrot, ART.turnip][lane];
    // Each lane is solid to its own runner alone, so that a double jump does not hit the one above.
    const floor = ground(-96, y, 992, lane === 2 ? 72 : 24);
    floor.collisionLayer = athlete.collisionMask = 8 << lane;
    const names = lane > 0 ? [] : [caption('SpeedBoost', 290, y + 3), caption('Bumpable', HURDLE_X, y + 3)];
    for (const node of [floor, pad, hurdle, athlete, this.#titles[lane], ...names]) this.addChild(node);
  }
}
