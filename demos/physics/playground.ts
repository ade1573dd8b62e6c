import {
  getWorld2D,
  InputEventMouseButton,
  Node2D,
  PhysicsMaterial,
  PinJoint2D,
  StaticBody2D,
  type GameOptions,
  type InputEvent,
  type Vector2,
} from 'espalier';
import { chain, Lift, Scanner, SpringWeight, Updraught } from './machines.js';
import { at, capsule, COLORS, disc, polygon, rectangle, Toy } from './parts.js';
import { Player } from './player.js';

export const options: GameOptions = {
  size: { x: 960, y: 600 },
  background: COLORS.sky,
  actions: {
    left: ['ArrowLeft', 'KeyA'],
    right: ['ArrowRight', 'KeyD'],
    down: ['ArrowDown', 'KeyS'],
    jump: ['Space', 'ArrowUp', 'KeyW'],
    shapes: ['KeyC'],
    restart: ['KeyR'],
  },
};

/** One concave outline: two walls, a hill, a gorge with a steep side, and a yard. */
// prettier-ignore
const GROUND = [
  [-20, -600], [12, -600], [12, 540], [110, 540], [190, 500], [240, 460], [290, 460], [300, 570], [400, 570], [470, 530],
  [480, 460], [520, 460], [600, 540], [948, 540], [948, -600], [980, -600], [980, 620], [-20, 620],
].map(([x, y]) => at(x, y));

const CAPTIONS: [string, Vector2][] = [
  ['one-way ledges', at(84, 236)],
  ['lifts', at(300, 200)],
  ['spring', at(110, 30)],
  ['slopes', at(200, 560)],
  ['pin joints', at(385, 530)],
  ['ray', at(420, 34)],
  ['motor', at(540, 236)],
  ['stacks', at(730, 574)],
  ['gravity area', at(904, 574)],
];

export class Playground extends Node2D {
  static override className = 'Playground';

  readonly player = Player.create({ position: at(50, 500) });
  readonly #bouncy = PhysicsMaterial.create({ bounce: 0.7 });

  constructor() {
    super();
    this.addChild(Updraught.create({ position: at(912, 390) }));
    this.addChild(StaticBody2D.create({ name: 'Ground' }, [polygon(GROUND, COLORS.ground)]));
    for (const y of [450, 360, 270]) {
      const ledge = rectangle(100, 8, COLORS.ledge);
      ledge.oneWayCollision = true;
      this.addChild(StaticBody2D.create({ name: 'Ledge', position: at(84, y) }, [ledge]));
    }
    this.addChild(Lift.create({ position: at(236, 400), travel: at(0, -170) }));
    this.addChild(Lift.create({ position: at(320, 230), travel: at(120, 90) }));

    this.addChild(SpringWeight.create({ position: at(64, 0) }));
    this.addChild(chain(at(293, 464), at(477, 464), 8, 8));
    this.addChild(chain(at(700, 0), at(800, 110), 7, 4, Toy.create({ mass: 6 }, [disc(20, COLORS.toy)])));
    this.addChild(
      Toy.create({ name: 'Mill', position: at(540, 310), mass: 10 }, [
        rectangle(110, 10, COLORS.machine),
        rectangle(10, 110, COLORS.machine),
      ]),
    );
    this.addChild(
      PinJoint2D.create({ position: at(540, 310), nodeB: '../Mill', motorEnabled: true, motorTargetVelocity: 1 }),
    );

    for (let row = 0; row < 10; row++) this.#crate(at(830, 528 - 24 * row));
    for (let row = 0; row < 5; row++) {
      for (let column = row; column < 5; column++) this.#crate(at(665 + 26 * column - 13 * row, 528 - 24 * row));
    }
    for (const position of [at(350, 380), at(420, 120), at(560, 90), at(912, 480)]) this.drop(position);

    this.addChild(this.player);
    this.addChild(Scanner.create({ position: at(385, 28) }));
    const captions = this.addChild(Node2D.create({ name: 'Captions' }));
    captions.draw.connect(() => {
      for (const [text, place] of CAPTIONS)
        captions.drawString(text, place, { fontSize: 14, color: COLORS.text, alignment: 'center' });
    });
  }

  override onUnhandledInput(event: InputEvent): void {
    const world = getWorld2D(this);
    if (event.isActionPressed('shapes')) world.debugCollisions = !world.debugCollisions;
    if (event.isActionPressed('restart')) this.tree.reloadCurrentScene();
    if (!(event instanceof InputEventMouseButton && event.pressed && event.buttonIndex === 'left')) return;
    const position = this.getGlobalMousePosition();
    if (world.directSpaceState.intersectPoint({ position }).length === 0) this.drop(position);
  }

  /** Adds the next kind of toy. */
  drop(position: Vector2): Toy {
    const kind = this.getChildCount() % 4;
    const bracket = [at(-14, -14), at(-4, -14), at(-4, 4), at(14, 4), at(14, 14), at(-14, 14)];
    const shapes = [
      (): Node2D => disc(12, COLORS.toy),
      (): Node2D => capsule(8, 34, COLORS.toy),
      (): Node2D => polygon(bracket, COLORS.toy),
      (): Node2D => polygon([at(0, -16), at(15, 10), at(-15, 10)], COLORS.toy),
    ];
    const physicsMaterialOverride = kind === 0 ? this.#bouncy : null;
    return this.addChild(Toy.create({ position, rotation: 0.4, physicsMaterialOverride }, [shapes[kind]()]));
  }

  #crate(position: Vector2): void {
    this.addChild(Toy.create({ name: 'Crate', position, mass: 0.6 }, [rectangle(24, 24, COLORS.crate)]));
  }
}
