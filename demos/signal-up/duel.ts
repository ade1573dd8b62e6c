import { Node2D, type Vector2 } from 'espalier';
import { HealthBar, Projectile, Respawner } from 'espalier/components';
import { figure, INK, type Picture } from '../garden/art.js';
import { circle, LAYER, lawn } from '../garden/scenery.js';
import { card, headline, Log, note } from '../garden/widgets.js';
import { Beetle } from './beetle.js';
import { Player } from './player.js';

/** The parent makes every connection, and binds what its children cannot know. */
export class Duel extends Node2D {
  readonly player = Player.create({ position: { x: 200, y: 230 } });
  readonly beetle = Beetle.create({ position: { x: 660, y: 230 } });
  readonly hearts = HealthBar.create({ mode: 'icons', position: { x: 12, y: 26 }, size: { x: 176, y: 22 } });
  readonly bar = HealthBar.create({ fillColor: '#b58cf2', position: { x: 12, y: 30 }, size: { x: 176, y: 14 } });
  readonly log = Log.create({ position: { x: 110, y: 8 } });

  override onReady(): void {
    const parts = [
      ...[lawn(), this.player, this.beetle, headline('Children signal; the parent connects')],
      card(16, 48, 200, 58, [note('Radish', 12, 4), this.hearts]),
      card(584, 48, 200, 58, [note('Beetle', 12, 4), this.bar]),
      card(170, 364, 460, 108, [note('Battle log', 14, 8, INK.gold), this.log]),
    ];
    for (const part of parts) this.addChild(part);

    this.player.shot.connect(this.addBullet, this, { bind: ['seed', LAYER.enemy] as const });
    this.beetle.shot.connect(this.addBullet, this, { bind: ['spore', LAYER.player] as const });
    this.enlist(this.player, 'Radish', this.hearts);
    this.enlist(this.beetle, 'Beetle', this.bar);
    this.log.write('Hold Space to shoot, and dodge with the arrows.');
  }

  private enlist(fighter: Player | Beetle, name: string, bar: HealthBar): void {
    const { health } = fighter;
    bar.setHealth(health.currentHealth, health.maxHealth);
    health.healthChanged.connect(bar.setHealth, bar);
    health.damaged.connect(this.logDamage, this, { bind: [name] });
    health.died.connect(this.log.write, this.log, { bind: [`${name} is down!`] });
    const respawner = fighter.addChild(Respawner.create({ health, invincibilityTime: 1 }));
    respawner.respawned.connect(this.log.write, this.log, { bind: [`${name} is back.`] });
  }

  private addBullet(position: Readonly<Vector2>, rotation: number, picture: Picture, collisionMask: number): void {
    const props = { zIndex: -1, position, rotation, collisionMask, speed: 420, damage: 1, maxDistance: 800 };
    this.addChild(Projectile.create(props, [figure(picture), circle(6)]));
  }

  private logDamage(amount: number, _source: unknown, name: string): void {
    this.log.write(`${name} takes ${amount} damage.`);
  }
}
