import {
  Camera2D,
  getNavigationMap,
  NavigationPolygon,
  NavigationRegion2D,
  Node2D,
  Rect2,
  Signal,
  StaticBody2D,
  Vector2,
} from 'espalier';
import { LootTable, Shake } from 'espalier/components';
import { Picture } from './art.js';
import { Burrow } from './burrow.js';
import { bed, Cover, type CoverKind } from './cover.js';
import { drop, ITEMS } from './items.js';
import { Pest } from './pest.js';
import { Radish } from './radish.js';
import { DEPTH, LAWN, LAYER, SIZE } from './settings.js';
import { box, corners } from './shapes.js';
import { PEA, Shots, SPIT } from './shots.js';
import { Waves } from './waves.js';

const MIDDLE = { x: SIZE.x / 2, y: SIZE.y / 2 };

/** Half of the cover, from the middle of the lawn. The other half is the same, turned round. */
const COVER: [kind: CoverKind, x: number, y: number][] = [
  ['crate', -175, 62],
  ['crate', -175, 102],
  ['crate', -135, 102],
  ['crate', -330, 40],
  ['pot', -105, -105],
  ['pot', -70, -125],
  ['pot', -372, -130],
  ['pumpkin', -290, 125],
  ['pumpkin', -180, -140],
];

const LOOT = [
  { item: ITEMS.berry, weight: 4 },
  { item: ITEMS.chilli, weight: 4 },
  { item: ITEMS.puffball, weight: 3 },
  { weight: 79 },
];

/** One round's world: the lawn, and all that is on it. */
export class Garden extends Node2D {
  static override className = 'Garden';

  readonly pestCame = new Signal<[pest: Pest]>(this);
  /** Whatever stands on the lawn, drawn from back to front. */
  readonly lawn = this.addChild(Node2D.create({ name: 'Lawn', ySortEnabled: true }));
  readonly radish = this.lawn.addChild(Radish.create({ position: LAWN.getCenter() }));
  readonly peas = this.lawn.addChild(Shots.create({ name: 'Peas', scene: PEA, initialSize: 24 }));
  readonly spit = this.lawn.addChild(Shots.create({ name: 'Spit', scene: SPIT, initialSize: 48 }));
  readonly waves = this.addChild(Waves.create());

  readonly #loot = this.addChild(LootTable.create({ entries: LOOT }));
  /** What each place for cover was last filled with. */
  readonly #stock: Cover[] = [];

  constructor() {
    super();
    const { position, end, size } = LAWN.grow(40);
    const walls = [position.y, end.y - 40].map((y) => box(new Rect2(position.x, y, size.x, 40)));
    const hedges = [position.x, end.x - 40].map((x) => box(new Rect2(x, position.y, 40, size.y)));
    const navigationPolygon = NavigationPolygon.create({ outlines: [corners(LAWN)] });
    this.addChild(StaticBody2D.create({ name: 'Walls', collisionLayer: LAYER.walls }, [...walls, ...hedges]));
    this.addChild(NavigationRegion2D.create({ navigationPolygon }));
    this.addChild(Picture.create({ art: 'garden', position: MIDDLE, zIndex: DEPTH.ground }));
    this.addChild(Picture.create({ art: 'hedge', position: { x: MIDDLE.x, y: SIZE.y - 10 } }));
    this.addChild(Camera2D.create({ position: MIDDLE }, [Shake.create()]));
    this.lawn.addChild(bed(230, 240));
    this.lawn.addChild(bed(730, 356));
  }

  override onReady(): void {
    this.radish.shooter.peas = this.peas;
    this.radish.bag.addItem(ITEMS.berry);
    this.radish.bag.addItem(ITEMS.puffball);
    this.radish.puffed.connect(this.spit.releaseAll, this.spit);
    this.waves.started.connect(this.#restock, this);
    this.waves.groupDue.connect(this.#dig, this);
    this.waves.finished.connect(this.#rout, this);
    this.#restock();
  }

  /** Replaces broken cover, where there is room. */
  #restock(): void {
    const standing = this.lawn.children.filter((node) => node instanceof Cover || node instanceof Radish);
    const places = [1, -1].flatMap((side) =>
      COVER.map(([kind, x, y]) => ({ kind, position: LAWN.getCenter().add({ x: side * x, y: side * y }) })),
    );
    places.forEach((place, i) => {
      const isBlocked = standing.some((node) => node.position.distanceTo(place.position) < 39);
      if (isBlocked || this.#stock[i]?.isFreed() === false) return;
      this.#stock[i] = this.lawn.addChild(Cover.create(place));
      if (this.waves.index > 0) this.#stock[i].dropIn();
    });
  }

  #dig(pests: Pest[]): void {
    for (const pest of pests) {
      pest.prey = this.radish;
      pest.spit = this.spit;
      pest.ready.connect(() => this.pestCame.emit(pest), this);
      pest.health.died.connect(() => this.#dropLoot(pest), this);
      this.lawn.addChild(Burrow.create({ pest, position: this.#findOpening(pest.breed.radius) }));
    }
  }

  /** A clear place near the edge of the lawn, well away from the radish. */
  #findOpening(radius: number): Vector2 {
    const { random } = this.tree;
    const { position, end } = LAWN.grow(-30 - radius);
    let place: Vector2;
    do
      place = LAWN.getCenter()
        .add(Vector2.fromAngle(random.randfRange(-Math.PI, Math.PI)).mul({ x: 520, y: 250 }))
        .clamp(position, end);
    while (place.distanceTo(this.radish.position) < 260);
    return getNavigationMap(this).getClosestPoint(place, { pathRadius: radius + 2 }) ?? place;
  }

  #dropLoot(pest: Pest): void {
    for (const { item } of this.#loot.roll()) if (item) this.lawn.addChild(drop(item, pest.position));
  }

  /** The rest fall with their king. */
  #rout(): void {
    this.spit.releaseAll();
    for (const node of this.lawn.children) {
      if (node instanceof Pest) node.health.currentHealth = 0;
      if (node instanceof Burrow) node.queueFree();
    }
  }
}
