import { Color, ImageTexture, Node2D, type Props } from 'espalier';

/** A white spot that fades to nothing at its edge. */
export function glowTexture(size = 64): ImageTexture {
  const middle = (size - 1) / 2;
  return ImageTexture.fromColor({ x: size, y: size }, (x, y) =>
    Color.WHITE.withAlpha(Math.max(0, 1 - Math.hypot(x - middle, y - middle) / middle) ** 2),
  );
}

/** A node that is drawn by a function, for pictures that need no class of their own. */
export function drawing(draw: (pen: Node2D) => void, props: Props<Node2D> = {}): Node2D {
  const node = Node2D.create(props);
  node.draw.connect(() => draw(node));
  return node;
}
