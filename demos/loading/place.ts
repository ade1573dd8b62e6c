import { Label, Node2D, PackedScene, RemoteTransform2D, Sprite2D, Texture2D, wrapf, type Assets } from 'espalier';

/** The pictures of a place, from back to front. Every place shares the last. */
export function filesOf(place: string): string[] {
  return [`${place}-sky.svg`, `${place}-hills.svg`, `${place}-ground.svg`, 'balloon.svg'];
}

class Balloon extends Sprite2D {
  #time = 0;

  override onProcess(delta: number): void {
    this.#time += delta;
    this.position = { x: wrapf(380 + this.#time * 40, -60, 1020), y: 105 + Math.sin(this.#time) * 14 };
    this.rotation = Math.sin(this.#time * 1.7) * 0.15;
  }
}

/** A scene that expects its files to be loaded by the time it is built. */
export function placeScene(assets: Assets, place: string): PackedScene {
  return PackedScene.define(() => {
    const [sky, hills, ground, balloon] = filesOf(place).map((file) => assets.get(file, Texture2D));
    // The tag follows the basket without swaying with it.
    const hook = RemoteTransform2D.create({
      remotePath: '../../Tag',
      position: { x: 0, y: 62 },
      updateRotation: false,
    });
    const text = Label.create({
      text: `Over the ${place}`,
      horizontalAlignment: 'center',
      offsetLeft: -80,
      offsetRight: 80,
    });
    return Node2D.create({ name: place }, [
      ...[sky, hills, ground].map((texture) => Sprite2D.create({ texture, centered: false })),
      Balloon.create({ texture: balloon }, [hook]),
      Node2D.create({ name: 'Tag' }, [text]),
    ]);
  });
}
