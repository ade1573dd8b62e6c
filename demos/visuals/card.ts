import { Control, Label, Node2D, Panel, StyleBoxFlat, type ColorLike, type Node, type Vector2Like } from 'espalier';

/** A line of text. */
export function caption(text: string, position: Vector2Like, fontSize: number, fontColor: ColorLike): Label {
  return Label.create({ text, position, fontSize, fontColor });
}

/** A captioned 300 × 280 frame in a grid three wide. The origin of `content` is the middle of its picture. */
export function card(index: number, title: string, note: string, content: Node[]): Panel {
  const position = { x: 15 + (index % 3) * 315, y: 13 + Math.floor(index / 3) * 294 };
  const picture = Control.create({ size: { x: 300, y: 226 }, clipContents: true, mouseFilter: 'ignore' }, [
    Node2D.create({ position: { x: 150, y: 115 } }, content),
  ]);
  const panel = Panel.create({ position, size: { x: 300, y: 280 }, mouseFilter: 'ignore' }, [
    picture,
    caption(title, { x: 14, y: 231 }, 16, '#eef1ff'),
    caption(note, { x: 14, y: 254 }, 12, '#98a2c8'),
  ]);
  const style = StyleBoxFlat.create({ bgColor: '#10142a' });
  style.setCornerRadiusAll(10);
  panel.addThemeStyleboxOverride('panel', style);
  return panel;
}
