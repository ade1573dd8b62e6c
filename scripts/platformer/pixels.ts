import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { PNG } from 'pngjs';
import { root } from '../project.js';

/** A colour as `#rrggbb` or `#rrggbbaa`, or nothing to leave a pixel as it is. */
export type Paint = string | undefined | false;
type Shader = (x: number, y: number) => Paint;

export function write(file: string, content: string | Uint8Array): void {
  const path = join(root, 'public/demos/platformer', file);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
}

/** A number from 0 to 1 that depends only on its arguments. */
export function hash(x: number, y = 0): number {
  let bits = Math.imul(x + 101, 0x2c1b3c6d) ^ Math.imul(y + 57, 0x297a2d39);
  bits = Math.imul(bits ^ (bits >>> 15), 0x85ebca6b);
  return ((bits ^ (bits >>> 13)) >>> 0) / 2 ** 32;
}

/** The colour at a fractional place in a list, chequered where two meet. */
export function ramp(colors: string[], at: number, x: number, y: number): string {
  const nudge = [-0.12, 0.04, 0.12, -0.04][(x & 1) + 2 * (y & 1)];
  return colors[Math.max(0, Math.min(colors.length - 1, Math.floor(at + nudge)))];
}

/** A picture to paint on, a pixel at a time. */
export class Pixels {
  readonly width: number;
  readonly height: number;
  readonly colors: Paint[];
  /** Whether what runs off one side comes in at the other. */
  wraps = false;

  constructor(width: number, height: number) {
    this.width = width;
    this.height = height;
    this.colors = new Array(width * height).fill(undefined);
  }

  /** Pictures of one size, in rows of `columns`. */
  static sheet(frames: Pixels[], columns = frames.length): Pixels {
    const { width, height } = frames[0];
    const sheet = new Pixels(width * columns, height * Math.ceil(frames.length / columns));
    frames.forEach((frame, i) => sheet.stamp(frame, (i % columns) * width, Math.floor(i / columns) * height));
    return sheet;
  }

  get(x: number, y: number): Paint {
    return x >= 0 && x < this.width ? this.colors[y * this.width + x] : undefined;
  }

  /** A shader is given places from the rectangle's corner. */
  rect(left: number, top: number, width: number, height: number, paint: Paint | Shader): this {
    for (let down = 0; down < height; down++) {
      for (let across = 0; across < width; across++) {
        const color = typeof paint === 'function' ? paint(across, down) : paint;
        const x = this.wraps ? (Math.round(left) + across + this.width) % this.width : Math.round(left) + across;
        const y = Math.round(top) + down;
        if (color && x >= 0 && x < this.width && y >= 0 && y < this.height) this.colors[y * this.width + x] = color;
      }
    }
    return this;
  }

  fill(paint: Shader): this {
    return this.rect(0, 0, this.width, this.height, paint);
  }

  /** With several colours, it is lit from the upper right. */
  oval(x: number, y: number, rx: number, ry: number, ...colors: string[]): this {
    return this.rect(x - rx, y - ry, 2 * rx, 2 * ry, (px, py) => {
      const [u, v] = [(px + 0.5) / rx - 1, (py + 0.5) / ry - 1];
      return Math.hypot(u, v) <= 1 && ramp(colors, (Math.hypot(u - 0.35, v + 0.6) / 1.65) * colors.length, px, py);
    });
  }

  line(x: number, y: number, toX: number, toY: number, color: string, width = 1): this {
    const steps = Math.max(1, Math.abs(toX - x), Math.abs(toY - y));
    for (let i = 0; i <= steps; i++)
      this.rect(x + ((toX - x) * i) / steps, y + ((toY - y) * i) / steps, width, width, color);
    return this;
  }

  /** Rows of letters, parted by spaces, each letter a colour of `key`. */
  rows(x: number, y: number, text: string, key: Record<string, string>): this {
    const rows = text.trim().split(/\s+/);
    return this.rect(x, y, rows[0].length, rows.length, (across, down) => key[rows[down][across]]);
  }

  stamp(picture: Pixels, x: number, y: number): this {
    return this.rect(x, y, picture.width, picture.height, (across, down) => picture.get(across, down));
  }

  outlined(color: string): Pixels {
    const touches = (x: number, y: number): Paint =>
      this.get(x - 1, y) || this.get(x + 1, y) || this.get(x, y - 1) || this.get(x, y + 1);
    return new Pixels(this.width, this.height).fill((x, y) => this.get(x, y) || (touches(x, y) && color));
  }

  save(file: string): void {
    const png = new PNG({ width: this.width, height: this.height });
    this.colors.forEach((color, i) => png.data.write(color ? color.slice(1).padEnd(8, 'f') : '00000000', i * 4, 'hex'));
    write(file, PNG.sync.write(png, { deflateStrategy: 0, filterType: 0 }));
  }
}
