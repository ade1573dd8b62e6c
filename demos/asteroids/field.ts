import { Camera2D, moveToward, Node2D, PackedScene, Signal, TAU, Vector2, type Vector2Like } from 'espalier';
import { SceneSpawner } from 'espalier/components';
import { Debris } from './debris.js';
import { Rock, ROCK_KINDS } from './rock.js';
import { CENTER, SIZE } from './settings.js';
import { blastSound } from './sounds.js';

/** The rocks and the explosions. It knows nothing of the ship or the score. */
export class Field extends Node2D {
  static override className = 'Field';

  readonly rockDestroyed = new Signal<[points: number]>(this);
  readonly cleared = new Signal(this);

  readonly #rocks = this.addChild(Node2D.create({ name: 'Rocks' }));
  readonly #spawner = this.addChild(SceneSpawner.create({ scene: PackedScene.define(() => Rock.create()) }));
  readonly #camera = this.addChild(Camera2D.create({ position: CENTER }));
  readonly #blast = this.addChild(blastSound());
  #shake = 0;

  /** Replaces the rocks with large ones, on the far side of the wrapping view from `safeSpot`. */
  fill(count: number, speed: number, safeSpot: Vector2Like): void {
    const { random } = this.tree;
    for (const rock of this.#rocks.children) rock.free();
    const turn = random.randf();
    for (let i = 0; i < count; i++) {
      const away = Vector2.fromAngle(((i + turn) * TAU) / count).mul({ x: 390, y: 240 });
      const at = away.add(safeSpot).add(SIZE);
      const velocity = Vector2.fromAngle(random.randf() * TAU).scaled(speed * random.randfRange(0.7, 1.3));
      this.#addRock(0, { x: at.x % SIZE.x, y: at.y % SIZE.y }, velocity);
    }
  }

  /** Shows, sounds and shakes an explosion. */
  explode(position: Vector2Like, radius: number, color: string): void {
    this.addChild(Debris.create({ position, radius, color }));
    this.#shake = Math.max(this.#shake, radius / 7);
    this.#blast.pitchScale = 1.8 - radius / 50;
    this.#blast.play();
  }

  override onPhysicsProcess(delta: number): void {
    this.#shake = moveToward(this.#shake, 0, 22 * delta);
    this.#camera.offset = Vector2.fromAngle(this.tree.getPhysicsFrames() * 2.4).scaled(this.#shake);
  }

  #addRock(kind: number, position: Vector2Like, velocity: Vector2Like): void {
    const rock = this.#spawner.instantiate();
    rock.kind = kind;
    rock.position = position;
    rock.linearVelocity = velocity;
    rock.angularVelocity = this.tree.random.randfRange(-0.8, 0.8) * (1 + kind);
    rock.health.died.connect(() => this.#split(rock), this);
    this.#rocks.addChild(rock);
  }

  #split(rock: Rock): void {
    const { random } = this.tree;
    const { radius, color, points } = ROCK_KINDS[rock.kind];
    const piece = ROCK_KINDS.at(rock.kind + 1);
    if (piece) {
      const axis = Vector2.fromAngle(random.randf() * TAU);
      for (const side of [axis, axis.negated()]) {
        const velocity = rock.linearVelocity.add(side.scaled(random.randfRange(40, 80)));
        this.#addRock(rock.kind + 1, rock.position.add(side.scaled(piece.radius)), velocity);
      }
    }
    this.explode(rock.position, radius, color);
    rock.queueFree();
    this.rockDestroyed.emit(points);
    if (this.#rocks.children.every((each) => each.isQueuedForDeletion())) this.cleared.emit();
  }
}
