import {
  AnimatedSprite2D,
  CharacterBody2D,
  CircleShape2D,
  CollisionShape2D,
  ImageTexture,
  SpriteFrames,
  TileMapLayer,
  TileSet,
  Vector2,
  type Game,
} from 'espalier';
import { Health, Hitbox, Hurtbox, MovementComponent, State, StateMachine } from 'espalier/components';
import { createTestGame } from 'espalier/testing';

const TILE = 16;
/** Each character starts in a square of this many tiles, with one solid tile, so a crowd of any size is as dense. */
const PLOT = 5;

const sheet = ImageTexture.fromColor({ x: 64, y: 16 }, '#fff');
const spriteFrames = SpriteFrames.fromSheet(
  sheet,
  { hframes: 4 },
  { idle: { frames: [0, 1] }, walk: { frames: [1, 2, 3, 2], speed: 10 } },
);
const tileSet = TileSet.fromSheet(sheet, { tileSize: { x: TILE, y: TILE } });
tileSet.getSource(0).defineTiles([1], { collision: [{}] });
const small = CircleShape2D.create({ radius: 6 });
const large = CircleShape2D.create({ radius: 10 });

class Resting extends State {
  left = 0;

  override enter(): void {
    (this.stateMachine?.parent as Character).head(Vector2.ZERO, 'idle');
    this.left = this.tree.random.randfRange(0.1, 0.5);
  }

  override physicsUpdate(delta: number): void {
    if ((this.left -= delta) <= 0) this.transitionTo('Walking');
  }
}

class Walking extends State {
  left = 0;

  override enter(): void {
    const { random } = this.tree;
    (this.stateMachine?.parent as Character).head(Vector2.fromAngle(random.randfRange(0, 2 * Math.PI)), 'walk');
    this.left = random.randfRange(0.5, 2);
  }

  override physicsUpdate(delta: number): void {
    if ((this.left -= delta) <= 0) this.transitionTo('Resting');
  }
}

/** Twelve nodes that wander, slide along walls and each other, and hurt whom they meet. */
export class Character extends CharacterBody2D {
  readonly shape = this.addChild(CollisionShape2D.create({ shape: small }));
  readonly sprite = this.addChild(AnimatedSprite2D.create({ spriteFrames }));
  readonly health = this.addChild(Health.create({ maxHealth: 1_000_000 }));
  readonly hurtbox = this.addChild(
    Hurtbox.create({ health: this.health, collisionLayer: 2, collisionMask: 0 }, [
      CollisionShape2D.create({ shape: small }),
    ]),
  );
  readonly hitbox = this.addChild(
    Hitbox.create({ damage: 1, source: this, collisionLayer: 0, collisionMask: 2 }, [
      CollisionShape2D.create({ shape: large }),
    ]),
  );
  readonly movement = this.addChild(MovementComponent.create({ speed: 80 }));
  readonly brain = this.addChild(
    StateMachine.create({ initialState: 'Resting' }, [
      Resting.create({ name: 'Resting' }),
      Walking.create({ name: 'Walking' }),
    ]),
  );
  direction: Readonly<Vector2> = Vector2.ZERO;

  head(direction: Readonly<Vector2>, animation: string): void {
    this.direction = direction;
    this.sprite.play(animation);
  }

  override onPhysicsProcess(delta: number): void {
    this.movement.tick(delta, this.direction);
  }
}

/** A walled tile map with room for `count` characters. */
export function createMap(count: number): TileMapLayer {
  const columns = Math.ceil(Math.sqrt(count));
  const [width, height] = [columns * PLOT, Math.ceil(count / columns) * PLOT];
  const map = TileMapLayer.create({ tileSet });
  for (let y = 0; y <= height; y++) {
    for (let x = 0; x <= width; x++) {
      const solid = x % width === 0 || y % height === 0 || (x % PLOT === 0 && y % PLOT === 0);
      map.setCell({ x, y }, 0, { x: solid ? 1 : 0, y: 0 });
    }
  }
  return map;
}

export function createCrowd(count: number): { game: Game; characters: Character[] } {
  const game = createTestGame();
  const columns = Math.ceil(Math.sqrt(count));
  game.add(createMap(count));
  const characters = Array.from({ length: count }, (_, i) => {
    const plot = new Vector2((i % columns) + 0.6, Math.floor(i / columns) + 0.6);
    return game.add(Character.create({ position: plot.scaled(PLOT * TILE) }));
  });
  return { game, characters };
}
