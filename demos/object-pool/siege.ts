import { Marker2D, Node2D, PackedScene, Timer, Vector2, type Label, type Node } from 'espalier';
import { Cooldown, Hurtbox, Lifetime, ObjectPool, Projectile, SceneSpawner, Shake } from 'espalier/components';
import { figure, INK } from '../garden/art.js';
import { circle, LAYER, lawn } from '../garden/scenery.js';
import { button, caption, card, headline, toggle, toolbar } from '../garden/widgets.js';
import { Beetle } from './beetle.js';
import { PoolGauge } from './pool-gauge.js';

const CENTER = new Vector2(400, 270);

/** A number that floats up, until its Lifetime returns it to the pool. */
class DamageNumber extends Node2D {
  readonly label: Label = this.addChild(caption('', 0, -44, { fontColor: INK.gold, fontSize: 16 }));
  readonly lifetime = this.addChild(Lifetime.create({ duration: 0.6 }));

  onSpawn(): void {
    this.createTween().tweenProperty(this, 'position:y', this.position.y - 30, this.lifetime.duration);
  }
}

const seed = (): Projectile =>
  Projectile.create({ speed: 520, damage: 5, maxDistance: 460, collisionMask: LAYER.enemy }, [
    figure('seed'),
    circle(5),
  ]);

export class Siege extends Node2D {
  readonly seeds = ObjectPool.create({ name: 'Seeds', scene: PackedScene.define(seed), initialSize: 6 });
  readonly beetles = ObjectPool.create({
    name: 'Beetles',
    scene: PackedScene.define(() => Beetle.create()),
    initialSize: 8,
    canGrow: false,
  });
  readonly numbers = ObjectPool.create({
    name: 'Numbers',
    scene: PackedScene.define(() => DamageNumber.create()),
    initialSize: 4,
  });
  readonly gun = SceneSpawner.create({ pool: this.seeds, spawnTopLevel: true, matchTransformTopLevel: true });
  readonly cooldown = Cooldown.create({ duration: 0.2 });
  readonly muzzle = Marker2D.create({ position: { x: 44, y: 0 } });
  readonly barrel = Node2D.create({}, [figure('barrel', { offset: { x: 18, y: 0 } }), this.muzzle]);
  readonly shake = Shake.create();
  pierce = 0;

  override onReady(): void {
    const hurtbox = Hurtbox.create({ collisionLayer: LAYER.player }, [circle(20)]);
    hurtbox.hurt.connect(() => this.shake.shake(), this);
    const turret = Node2D.create({ position: CENTER }, [
      hurtbox,
      figure('cart', { offset: { x: 0, y: 16 } }),
      this.barrel,
      this.shake,
    ]);
    const parts = [
      ...[lawn(), headline('Endless shots from a handful of nodes'), turret, this.gun, this.cooldown],
      ...[this.seeds, this.beetles, this.numbers],
      toolbar(
        button('Armour them: +3 defence for 3 s', () => this.armour()),
        toggle('Pierce', false, (on) => (this.pierce = on ? 3 : 0)),
        toggle('Rapid fire', false, (on) => (this.cooldown.duration = on ? 0.05 : 0.2)),
        button('releaseAll()', () => this.beetles.releaseAll()),
      ),
    ];
    for (const part of parts) this.addChild(part);
    this.addGauge(this.seeds, 40);
    this.addGauge(this.beetles, 290);
    this.addGauge(this.numbers, 540);
    this.addChild(Timer.create({ waitTime: 0.55, autostart: true })).timeout.connect(this.addBeetle, this);
    for (let i = 0; i < 6; i++) this.addBeetle();
  }

  override onPhysicsProcess(): void {
    const aimed = this.tree.input.isActionPressed('fire');
    const distance = (beetle: Beetle): number => beetle.position.distanceTo(CENTER);
    const nearest = this.getComponents(Beetle)
      .sort((a, b) => distance(a) - distance(b))
      .at(0);
    const target = aimed ? this.getGlobalMousePosition() : nearest?.globalPosition;
    if (target) this.barrel.lookAt(target);
    if (target && this.cooldown.trigger()) this.gun.spawn(this.muzzle, (shot) => (shot.pierce = this.pierce));
  }

  armour(): void {
    for (const { stats } of this.getComponents(Beetle)) stats.addModifier({ stat: 'defence', add: 3, duration: 3 });
  }

  private addBeetle(): void {
    const { random } = this.tree;
    this.beetles.acquire(this, (beetle) => {
      beetle.position = { x: random.pick([-20, 820]), y: random.randfRange(130, 420) };
      beetle.goal = CENTER;
      // Connections outlast a stay in the pool, so this is made once.
      if (!beetle.isNodeReady()) beetle.health.damaged.connect(this.showDamage, this, { bind: [beetle] });
    });
  }

  private showDamage(amount: number, _source: Node | null, beetle: Beetle): void {
    this.numbers.acquire(this, (number) => {
      number.position = beetle.position;
      number.label.text = `-${amount}`;
    });
  }

  private addGauge<Root extends Node>(pool: ObjectPool<Root>, x: number): void {
    const gauge = PoolGauge.create({ pool, position: { x: 12, y: 20 } });
    pool.spawned.connect(() => gauge.uses++, gauge);
    this.addChild(card(x, 48, 220, 50, [gauge])).zIndex = 10;
  }
}
