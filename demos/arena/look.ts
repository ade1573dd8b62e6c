import { Button, Label, PackedScene, StyleBoxFlat, type ColorLike } from 'espalier';
import { COLORS } from './settings.js';
import { playSound } from './sounds.js';

export function caption(text = '', fontSize = 18, fontColor: ColorLike = COLORS.cream): Label {
  const outline = { outlineSize: 3 + Math.round(fontSize / 6), fontOutlineColor: COLORS.ink };
  return Label.create({ text, fontSize, fontColor, fontWeight: 800, horizontalAlignment: 'center', ...outline });
}

export function heading(text: string): Label {
  return caption(text, 42, COLORS.gold);
}

export function plate(bgColor: ColorLike, margin = 8, borderColor: ColorLike = COLORS.ink): StyleBoxFlat {
  const style = StyleBoxFlat.create({ bgColor, borderColor });
  style.setBorderWidthAll(3);
  style.setCornerRadiusAll(14);
  style.setContentMarginAll(margin);
  return style;
}

export const BUTTON = PackedScene.define(button);

function button(): Button {
  const normalStyle = plate(COLORS.cream, 11);
  const focusStyle = plate('#00000000', 0, COLORS.gold);
  focusStyle.setBorderWidthAll(4);
  focusStyle.setCornerRadiusAll(18);
  focusStyle.setExpandMarginAll(4);
  const made = Button.create({
    customMinimumSize: { x: 230, y: 0 },
    sizeFlagsHorizontal: 'shrinkCenter',
    fontSize: 22,
    fontWeight: 800,
    fontColor: COLORS.ink,
    normalStyle,
    hoverStyle: normalStyle,
    pressedStyle: plate(COLORS.gold, 11),
    focusStyle,
  });
  made.focusEntered.connect(() => playSound(made, 'tick'), made);
  return made;
}
