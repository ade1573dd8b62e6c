import { Area2D, CharacterBody2D, Node2D, Sprite2D, Vector2 } from 'espalier';
import { Draggable, Inventory, LootTable, Pickup, Shake, type LootDrop } from 'espalier/components';
import { figure, INK } from '../garden/art.js';
import { circle, LAYER, lawn } from '../garden/scenery.js';
import { button, caption, card, headline, Log, note, toggle, toolbar } from '../garden/widgets.js';
import { BagView } from './bag-view.js';
import { BERRY, COIN, PICK, ROCK_LOOT } from './items.js';

export class Quarry extends Node2D {
  readonly bag = Inventory.create({ capacity: 6 });
  readonly loot = LootTable.create({ entries: ROCK_LOOT, rolls: 3 });
  readonly view = BagView.create({ bag: this.bag, position: { x: 14, y: 32 } });
  readonly log = Log.create({ position: { x: 14, y: 10 }, length: 4 });
  readonly miner = CharacterBody2D.create({ position: { x: 130, y: 300 }, collisionLayer: LAYER.player, zIndex: 1 }, [
    figure('radish', { playing: false }),
    caption('Drag me', 0, -48),
    circle(18),
    Draggable.create({}, [circle(34)]),
    this.bag,
  ]);

  override onReady(): void {
    const { bag, log } = this;
    const parts = [
      ...[lawn(), headline('Drag the radish into rocks, then over the loot'), this.miner, this.loot],
      card(16, 48, 394, 102, [note('Inventory', 14, 7, INK.gold), this.view]),
      card(422, 48, 362, 102, [log]),
      toolbar(
        button('New pick', () => bag.addItem(PICK.duplicate())),
        button('Spend 5 coins', () => bag.hasItem(COIN, 5) && bag.removeItem(COIN, 5)),
        button('Empty the bag', () => bag.clear()),
        toggle('Keep broken picks', false, (on) => (bag.brokenItemRule = on ? 'keep' : 'remove')),
      ),
    ];
    for (const part of parts) this.addChild(part);

    bag.changed.connect(this.view.queueRedraw, this.view);
    bag.itemAdded.connect(({ id }, count) => log.write(`itemAdded(${id}, ${count})`), log);
    bag.itemRemoved.connect(({ id }, count) => log.write(`itemRemoved(${id}, ${count})`), log);
    bag.itemBroken.connect(({ id }) => log.write(`itemBroken(${id})`), log);
    bag.full.connect(({ id }, leftOver) => log.write(`full(${id}, ${leftOver})`), log);
    bag.addItem(PICK.duplicate());
    bag.addItem(COIN, 13);
    bag.addItem(BERRY, 2);

    const rocks = [new Vector2(320, 270), new Vector2(500, 340), new Vector2(670, 260)].map((at) => this.addRock(at));
    this.strike(rocks[1]);
  }

  /** Wears the pick, and scatters a roll of the loot table. */
  strike(rock: Area2D): void {
    const pick = this.bag.stacks.find(({ item }) => item.id === PICK.id && !item.isBroken())?.item;
    if (!pick) return this.log.write('You need a new pick.');
    pick.wear();
    this.view.queueRedraw();
    rock.findChild('*', Shake)?.shake();
    for (const drop of this.loot.roll()) this.scatter(drop, rock.position);
  }

  private addRock(position: Vector2): Area2D {
    const picture = figure('rock', { scale: { x: 4 / 3, y: 4 / 3 } });
    picture.addChild(Shake.create());
    const rock = this.addChild(Area2D.create({ position, collisionMask: LAYER.player }, [picture, circle(30)]));
    rock.bodyEntered.connect(() => this.strike(rock), this);
    return rock;
  }

  private scatter({ item, count }: LootDrop, position: Vector2): void {
    const pickup = this.addChild(
      Pickup.create({ item, count, position, delay: 0.5, collisionMask: LAYER.player }, [
        Sprite2D.create({ texture: item?.icon ?? null, textureFilter: 'nearest' }),
        circle(14),
      ]),
    );
    const landing = position.add(Vector2.fromAngle(this.tree.random.randfRange(0, 7)).scaled(72));
    pickup.createTween().setEase('out').setTrans('back').tweenProperty(pickup, 'position', landing, 0.4);
  }
}
