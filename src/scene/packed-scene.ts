import { Node } from './node.js';
import { claimOwnerless } from './ownership.js';
import { Resource } from './resource.js';

/**
 * A recipe for a tree of nodes, to make as many of as needed.
 *
 * @example
 * const bullet = PackedScene.define(() => Bullet.create({ speed: 600 }));
 * this.addChild(bullet.instantiate());
 */
export class PackedScene<Root extends Node = Node> extends Resource {
  static override className = 'PackedScene';

  #build: (() => Root) | null = null;

  /** A scene from a function that builds a new tree on each call. */
  static define<Root extends Node>(build: () => Root): PackedScene<Root> {
    if (typeof build !== 'function') {
      throw new TypeError(
        'PackedScene.define takes a function that builds the nodes: PackedScene.define(() => Node.create()).',
      );
    }
    const scene = new PackedScene<Root>();
    scene.#build = build;
    return scene;
  }

  /** Whether it holds anything to instantiate. */
  canInstantiate(): boolean {
    return this.#build !== null;
  }

  /** Builds a new tree, outside any game. Its root is the `owner` of the nodes under it. */
  instantiate(): Root {
    if (this.#build === null) throw new Error(`${this.$describe()} is empty. Make scenes with PackedScene.define().`);
    const root = this.#build();
    if (!(root instanceof Node) || root.parent !== null || root.isFreed()) {
      throw new Error(
        `${this.$describe()} did not build a new node. Its function must create and return one on each call.`,
      );
    }
    claimOwnerless(root);
    root.$extras().scene = this;
    return root;
  }
}
