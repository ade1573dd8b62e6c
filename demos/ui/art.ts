import { ImageTexture } from 'espalier';

/** Pixel art at a whole multiple of its size, so that nine-patch margins stay crisp. */
function pixels(rows: readonly string[], palette: Record<string, string>, scale: number): ImageTexture {
  const wide = rows.map((row) => [...row].map((pixel) => pixel.repeat(scale)).join(''));
  return ImageTexture.fromRows(
    wide.flatMap((row) => Array<string>(scale).fill(row)),
    palette,
  );
}

export function portrait(): ImageTexture {
  const rows = [
    '..o......o..',
    '.ooo....ooo.',
    '.odoo..oodo.',
    '.oooooooooo.',
    'oooooooooooo',
    'oookooookooo',
    'wookooookoow',
    'wwwoooooowww',
    '.wwwwkkwwww.',
    '..wwwwwwww..',
    '...gggggg...',
    '..gggggggg..',
  ];
  return pixels(rows, { o: '#f08a3c', d: '#8a3f1c', w: '#fff3e2', k: '#2a1a14', g: '#3f9d73' }, 5);
}

export function potion(): ImageTexture {
  return pixels(
    ['..ccc..', '..g.g..', '..g.g..', '.grrrg.', 'grwrrrg', 'grrrrrg', 'grrrrrg', '.ggggg.'],
    { c: '#c79a62', g: '#b9c7dc', r: '#ff5d73', w: '#ffffff' },
    2,
  );
}

/** A frame whose corners are 12 pixels square. */
export function frame(): ImageTexture {
  const top = ['.yy.....yy.', 'ywybbbbbywy', 'yyyfffffyyy', '.bfffffffb.'];
  return pixels(
    [...top, top[3], top[3], top[3], ...top.toReversed()],
    { y: '#d9a84e', w: '#fff0b8', b: '#8f6b33', f: '#171b26' },
    3,
  );
}
