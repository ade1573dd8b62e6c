import {
  Button,
  HBoxContainer,
  Label,
  Panel,
  StyleBoxFlat,
  Theme,
  type ColorLike,
  type Node,
  type Props,
} from 'espalier';
import { INK } from './art.js';

/** Outlined text, centred on `x`. */
export function caption(text: string, x: number, y: number, props: Props<Label> = {}): Label {
  const look = {
    fontSize: 14,
    fontWeight: 600,
    fontColor: INK.cream,
    lineSpacing: -1,
    outlineSize: 4,
    fontOutlineColor: INK.dark,
  };
  const place = { position: { x: x - 300, y }, size: { x: 600, y: 0 }, horizontalAlignment: 'center' } as const;
  return Label.create({ text, ...look, ...place, ...props });
}

/** Plain text that starts at `x`. */
export function note(text: string, x: number, y: number, fontColor: ColorLike = INK.muted): Label {
  return Label.create({ text, position: { x, y }, fontSize: 13, fontColor });
}

/** The sentence at the top of a page. */
export function headline(text: string): Label {
  return caption(text, 400, 12, { fontSize: 19, fontWeight: 700, zIndex: 10 });
}

/** A dark card to put text on. */
export function card(x: number, y: number, width: number, height: number, children: Node[] = []): Panel {
  const panel = Panel.create({ position: { x, y }, size: { x: width, y: height }, mouseFilter: 'ignore' }, children);
  const style = StyleBoxFlat.create({ bgColor: '#1d1830dd' });
  style.setCornerRadiusAll(8);
  panel.addThemeStyleboxOverride('panel', style);
  return panel;
}

/** A button that leaves the keyboard to the game. */
export function button(text: string, onPressed: () => unknown): Button {
  const node = Button.create({ text, focusMode: 'none' });
  node.pressed.connect(onPressed);
  return node;
}

/** A button that shows whether it is on. */
export function toggle(text: string, on: boolean, onToggled: (on: boolean) => unknown): Button {
  const label = (state: boolean): string => `${text}: ${state ? 'on' : 'off'}`;
  const node = Button.create({ text: label(on), focusMode: 'none', toggleMode: true, buttonPressed: on });
  node.toggled.connect((state) => (node.text = label(state)));
  node.toggled.connect(onToggled);
  return node;
}

/** A row of buttons along the bottom. */
export function toolbar(...buttons: Button[]): HBoxContainer {
  const theme = Theme.create({
    surfaceColor: '#2b2447',
    accentColor: INK.gold,
    fontColor: INK.cream,
    defaultFontSize: 14,
  });
  const place = { position: { x: 0, y: 440 }, size: { x: 800, y: 32 }, zIndex: 10 };
  return HBoxContainer.create({ ...place, theme, alignment: 'center', separation: 8 }, buttons);
}

/** The last few lines written to it. */
export class Log extends Label {
  length = 5;
  readonly lines: string[] = [];

  constructor() {
    super();
    this.fontSize = 13;
    this.lineSpacing = 0;
    this.fontColor = INK.cream;
  }

  write(line: string): void {
    if (this.lines.push(line) > this.length) this.lines.shift();
    this.text = this.lines.join('\n');
  }
}
