import { Button, Font, Label, PackedScene, StyleBoxFlat, Theme, type ColorLike, type Node } from 'espalier';
import { COLORS } from './settings.js';
import { playSound } from './sounds.js';

/** The font is drawn on a grid of ten, so sizes are multiples of that. */
export function theme(user: Node): Theme {
  const defaultFont = user.tree.assets.get('letters.otf', Font);
  return Theme.create({ defaultFont, defaultFontSize: 10, fontColor: COLORS.cream });
}

export function caption(text = '', fontSize = 10, fontColor: ColorLike = COLORS.cream): Label {
  return Label.create({
    text,
    fontSize,
    fontColor,
    horizontalAlignment: 'center',
    outlineSize: 4,
    fontOutlineColor: COLORS.ink,
  });
}

export function heading(text: string): Label {
  return caption(text, 20, COLORS.gold);
}

export function frame(bgColor: ColorLike, borderColor: ColorLike, margin: number): StyleBoxFlat {
  const style = StyleBoxFlat.create({ bgColor, borderColor });
  style.setBorderWidthAll(1);
  style.setCornerRadiusAll(2);
  style.setContentMarginAll(margin);
  return style;
}

export const buttonScene = PackedScene.define(() => {
  const normalStyle = frame('#35285a', COLORS.dusk, 4);
  const button = Button.create({
    customMinimumSize: { x: 104, y: 0 },
    sizeFlagsHorizontal: 'shrinkCenter',
    normalStyle,
    hoverStyle: normalStyle,
    pressedStyle: frame(COLORS.gold, COLORS.gold, 4),
    fontPressedColor: COLORS.ink,
    focusStyle: frame('#ffe27a28', COLORS.gold, 4),
  });
  button.focusEntered.connect(() => playSound(button, 'tick'), button);
  return button;
});
