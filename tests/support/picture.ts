import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { PNG } from 'pngjs';

/** Red, green and blue, from 0 to 255. */
export type Rgb = [r: number, g: number, b: number];

/** A screenshot whose pixels can be read. Positions are in device pixels. */
export class Picture {
  readonly png: Buffer;
  readonly width: number;
  readonly height: number;
  /** Four bytes a pixel, row by row. */
  readonly data: Buffer;

  constructor(png: Buffer) {
    this.png = png;
    ({ width: this.width, height: this.height, data: this.data } = PNG.sync.read(png));
  }

  pixel(x: number, y: number): Rgb {
    if (!(x >= 0 && y >= 0 && x < this.width && y < this.height)) {
      throw new RangeError(`(${x}, ${y}) is outside the ${this.width} by ${this.height} picture.`);
    }
    const at = (Math.floor(y) * this.width + Math.floor(x)) * 4;
    return [this.data[at], this.data[at + 1], this.data[at + 2]];
  }

  /** A pixel as `#rrggbb`. */
  hex(x: number, y: number): string {
    return `#${Buffer.from(this.pixel(x, y)).toString('hex')}`;
  }

  /** How many pixels pass the test. */
  count(matches: (color: Rgb, x: number, y: number) => boolean): number {
    let total = 0;
    for (let y = 0; y < this.height; y++) {
      for (let x = 0; x < this.width; x++) if (matches(this.pixel(x, y), x, y)) total++;
    }
    return total;
  }

  /** How many pixels are not of the commonest colour: 0 for a blank picture. A `margin` leaves out the edges. */
  countDrawn(margin = 0): number {
    const counts = new Map<number, number>();
    let total = 0;
    let commonest = 0;
    for (let y = margin; y < this.height - margin; y++) {
      for (let x = margin; x < this.width - margin; x++, total++) {
        const color = this.data.readUIntBE((y * this.width + x) * 4, 3);
        const count = (counts.get(color) ?? 0) + 1;
        counts.set(color, count);
        commonest = Math.max(commonest, count);
      }
    }
    return total - commonest;
  }

  save(path: string): void {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, this.png);
  }
}
