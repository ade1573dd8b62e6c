import type { AssetFile, AssetHost } from '../../assets/asset-loader.js';
import { ImageTexture } from '../../assets/image-texture.js';
import { fetchBytes } from '../../assets/read-file.js';
import type { Color } from '../../math/color.js';

/** Fetches files and has the browser decode them. The code for all but pictures is fetched when it is first needed. */
export function createBrowserHost(assetRoot = '.'): AssetHost {
  // A blank or sandboxed page has no address to be relative to, but can still load absolute URLs.
  const base = /^(about|blob|data):/.test(document.baseURI) ? 'file:///' : document.baseURI;
  const { href } = new URL(assetRoot || '.', base);
  return {
    root: href.replace(/\/?$/, '/'),
    read: fetchBytes,
    loadTexture,
    loadSound: async (file) => (await import('./load-sound.js')).loadSound(file),
    loadFont: async (file) => (await import('./load-font.js')).loadFont(file),
    loadAtlas: async (file) => (await import('./load-atlas.js')).loadAtlas(file),
    openSaveStore: async (name) => new (await import('../storage/indexed-db-store.js')).IndexedDbStore(name),
  };
}

async function loadTexture(file: AssetFile, transparent?: Color | null): Promise<ImageTexture> {
  const bytes = await file.readBytes();
  const image = await createImageBitmap(new Blob([bytes]), { premultiplyAlpha: 'premultiply' }).catch(async () =>
    (await import('./draw-svg.js')).drawSvg(bytes),
  );
  const texture = ImageTexture.createFromImage(image);
  if (transparent) (await import('./remove-color.js')).removeColor(texture, transparent);
  return texture;
}
