import { ImageTexture, Sprite2D, type Props } from 'espalier';

/** The colours that the component demos share. */
export const INK = {
  dark: '#1d1830',
  cream: '#fff4dc',
  muted: '#b9b2d6',
  gold: '#ffcf5c',
  rose: '#ff6b81',
  leaf: '#7ddc7a',
  sky: '#6fd0f0',
};

const PALETTE = {
  k: INK.dark,
  w: INK.cream,
  y: INK.gold,
  r: INK.rose,
  g: INK.leaf,
  b: INK.sky,
  R: '#c43f66',
  G: '#3f9e5f',
  B: '#3d86c9',
  o: '#f58f3d',
  p: '#b58cf2',
  P: '#7a55c2',
  n: '#a8693f',
  N: '#70432f',
  s: '#aab1c9',
  S: '#6f7594',
};

/** Pixel art, three times its size and with a dark outline. Rows are separated by spaces. */
function pixels(picture: string, outline = true): ImageTexture {
  const rows = picture.split(' ');
  const edge = outline ? 1 : 0;
  const at = (x: number, y: number): string | undefined => PALETTE[rows[y]?.[x] as keyof typeof PALETTE];
  const size = { x: (rows[0].length + 2 * edge) * 3, y: (rows.length + 2 * edge) * 3 };
  return ImageTexture.fromColor(size, (column, row) => {
    const [x, y] = [Math.floor(column / 3) - edge, Math.floor(row / 3) - edge];
    const touches = outline && (at(x - 1, y) ?? at(x + 1, y) ?? at(x, y - 1) ?? at(x, y + 1));
    return at(x, y) ?? (touches ? INK.dark : 'transparent');
  });
}

const RADISH =
  '.gg...gg.. ..Gg.gG... ....GG.... ..rrrrrr.. .rwrrrrrr. rrrrrrrrrr rrrrwkrwkr Rrrrwkrwkr Rrrrrrrrrr .Rwwwwwww. ..wwwwww..';
const BEETLE = '...pppp..... .ppwpppp...s pppppPppp.s. pPppppppSSS. pppPppppSwkS PPPPPPPPSSSS';
const radish = (light: string, dark: string): ImageTexture[] =>
  ['...n..n...', '.nn....nn.'].map((feet) => pixels(`${RADISH.replaceAll('r', light).replaceAll('R', dark)} ${feet}`));

/** Every picture, as its frames. */
export const ART = {
  radish: radish('r', 'R'),
  carrot: radish('y', 'o'),
  turnip: radish('b', 'B'),
  beetle: [pixels(`${BEETLE} .S..S..S....`), pixels(`${BEETLE} ..S..S..S...`)],
  moth: [
    pixels('.bb..y.y..bb. bwbb..y..bbwb bbbbbwwwbbbbb .bbbbkwkbbbb. ..BBBwwwBBB.. .BBB..w..BBB. .BB.......BB.'),
    pixels('.....y.y..... ...b..y..b... ..bbbwwwbbb.. ..bwbkwkbwb.. ...BBwwwBB... ...BB.w.BB... .............'),
  ],
  flame: [
    pixels('...r.... ..rr.... ..ror.r. .rroorr. .royoorr rooyyoor royywyor roywwyor .roywor.'),
    pixels('....r... ....rr.. .r.ror.. .rroorr. rrooyor. rooyyoor roywyyor roywwyor .rowyor.'),
  ],
  ball: [
    pixels(
      '...yyrr... .yywyrrrr. .ywyyrrrr. yyyyyrrrrr yyyywwrrrr bbbbwwgggg bbbbbggggg .bbbbgggg. .bbbbgggg. ...bbgg...',
    ),
  ],
  brazier: [pixels('ssssssssss .SssssssS. ..SSSSSS.. ....sS.... ....sS.... ...ssSS...')],
  cart: [
    pixels('....nnnnnn.... .nnnnyynnnnnn. nnnnnnnnnnnnnn NNNNNNNNNNNNNN .sss......sss. .sks......sks. .sss......sss.'),
  ],
  barrel: [pixels('.gggggggggg.gg ggwwggggggggwg gggggggggggggg .GGGGGGGGGG.GG')],
  seed: [pixels('.yyw. oyyyy .ooy.')],
  spore: [pixels('.pp. pwpp pppP .PP.')],
  coin: [pixels('.yyyy. ywyyyo ywyoyo yyyoyo yyyyyo .oooo.')],
  gem: [pixels('.bwbbb. bwbbbbB BBbbbBB .BbbbB. ..BbB.. ...B...')],
  berry: [pixels('..gGg.. .rrgrr. rwrrrrr rrrryrR ryrrrrR .rrrrR. ..rRR..')],
  chest: [pixels('.nnnnnnnnnn. nynnnnnnnnyn nynnnnnnnnyn NoNNNyyNNNoN nynnnyknnnyn nynnnnnnnnyn NoNNNNNNNNoN')],
  flag: [pixels('wyyyy.. wyyyyyy wyyyoo. woo.... w...... w...... w...... w...... s...... s...... s......')],
  pick: [
    pixels(
      '..sssssss.. .swsssssss. ss...n...sS s....n....S .....n..... .....n..... .....n..... .....N..... .....N.....',
    ),
  ],
  rock: [
    pixels(
      '.....ssssss..... ...sswwssssss... ..sswssssbbssS.. .sssssssbwbsssS. .ssyysssBBssssS. sssyossssssssSSS sssssssssssrsSSS SssssssssssRSSSS SSSsssSSSSSSSSSS',
    ),
  ],
  mushroom: [
    pixels('...rrrrrr... .rrwwrrrrrr. rrrwwrrrwwrr rwrrrrrrwwrr RRRRRRRRRRRR ....wwww.... ....wwww.... ....wwws....'),
  ],
  arrows: [pixels('yy..yy..yy.. .yy..yy..yy. ..yy..yy..yy .oo..oo..oo. oo..oo..oo..')],
  flower: [pixels('.w. wyw .w. .G. GG.', false), pixels('..... g...g .g.g. .GgG. ..G..', false)],
  soil: [pixels('gggggggg gGggggGg GGGgGGGG NGNGNNGN NNNNNNNN NnnNNNNN NNNNNNnN NNNNnNNN', false)],
};

/** The name of a picture. */
export type Picture = keyof typeof ART;

/** A sprite that plays a picture's frames. */
class Figure extends Sprite2D {
  frames: readonly ImageTexture[] = [];
  playing = true;
  #time = 0;

  override onProcess(delta: number): void {
    this.#time = this.playing ? this.#time + delta : 0;
    this.texture = this.frames[Math.floor(this.#time * 8) % this.frames.length];
  }

  /** Faces the way it goes, and walks only while it does. */
  walk(velocity: { x: number; y: number }): void {
    this.playing = Math.hypot(velocity.x, velocity.y) > 10;
    if (Math.abs(velocity.x) > 10) this.flipH = velocity.x < 0;
  }
}

export function figure(picture: Picture, props: Props<Figure> = {}): Figure {
  return Figure.create({ frames: ART[picture], texture: ART[picture][0], textureFilter: 'nearest', ...props });
}
