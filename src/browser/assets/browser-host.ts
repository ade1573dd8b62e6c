import type { AssetFile, AssetHost } from '../../assets/asset-loader.js';
import { ImageTexture } from '../../assets/image-texture.js';
import { fetchBytes } from '../../assets/read-file.js';
import { AudioStream } from '../../audio/audio-stream.js';

/** Fetches files and has the browser decode them. The code for the rarer kinds is fetched when it is first needed. */
export function createBrowserHost(assetRoot = '.'): AssetHost {
  // A blank or sandboxed page has no address to be relative to, but can still load absolute URLs.
  const base = /^(about|blob|data):/.test(document.baseURI) ? 'file:///' : document.baseURI;
  const { href } = new URL(assetRoot || '.', base);
  return {
    root: href.replace(/\/?$/, '/'),
    read: fetchBytes,
    loadTexture,
    loadSound,
    loadFont: async (file) => (await import('./load-font.js')).loadFont(file),
    loadAtlas: async (file) => (await import('./load-atlas.js')).loadAtlas(file),
    openSaveStore: async (name) => new (await import('../storage/indexed-db-store.js')).IndexedDbStore(name),
  };
}

async function loadTexture(file: AssetFile): Promise<ImageTexture> {
  const bytes = await file.readBytes();
  const image = await createImageBitmap(new Blob([bytes]), { premultiplyAlpha: 'premultiply' }).catch(async () =>
    (await import('./draw-svg.js')).drawSvg(bytes),
  );
  return ImageTexture.createFromImage(image);
}

async function loadSound(file: AssetFile): Promise<AudioStream> {
  const { buffer } = await file.readBytes();
  // An offline context decodes without waiting for a gesture or opening the sound card.
  const sound = await new OfflineAudioContext(1, 1, 48000).decodeAudioData(buffer).catch((cause: unknown) => {
    throw new Error('it is damaged, or not a sound that this browser plays. Try MP3 or WAV.', { cause });
  });
  return new AudioStream().$take({ $data: sound, $length: sound.duration });
}
