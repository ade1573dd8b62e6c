import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { root } from './project.js';
import { demoNames, readDemo, thumbnailPath } from './site/demos.js';
import { withSite } from './with-site.js';

const WIDTH = 560;

/** Runs in the page, which has the scaler and the WebP encoder that Node lacks. */
async function shrink({ png, width }: { png: string; width: number }): Promise<string> {
  const image = Object.assign(new Image(), { src: `data:image/png;base64,${png}` });
  await image.decode();
  const height = Math.round((image.height * width) / image.width);
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  const context = canvas.getContext('2d')!;
  context.imageSmoothingQuality = 'high';
  context.drawImage(image, 0, 0, width, height);
  return canvas.toDataURL('image/webp', 0.85).split(',')[1];
}

const asked = process.argv.slice(2);
const demos = (asked.length > 0 ? asked : demoNames()).map(readDemo);

await withSite(async (open) => {
  for (const { name, thumbnail } of demos) {
    const tab = await open(name, { viewport: { width: 1440, height: 900 } });
    await tab.page.addStyleTag({ content: '#game { border-radius: 0 !important }' });
    if (thumbnail.click) await tab.clickGame(...thumbnail.click);
    for (const key of thumbnail.hold ?? []) await tab.page.keyboard.down(key);
    await tab.page.waitForTimeout(thumbnail.wait ?? 1500);
    const png = (await tab.screenshot()).png.toString('base64');
    const path = join(root, 'public', thumbnailPath(name));
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, await tab.page.evaluate(shrink, { png, width: WIDTH }), 'base64');
    console.log(`public/${thumbnailPath(name)}`);
    await tab.close();
  }
});
