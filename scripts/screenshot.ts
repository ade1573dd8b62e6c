import { parseArgs } from 'node:util';
import { withSite } from './with-site.js';

const { positionals, values } = parseArgs({
  allowPositionals: true,
  options: { phone: { type: 'boolean' }, canvas: { type: 'boolean' }, hold: { type: 'string' } },
});
const [page, path, wait = '500'] = positionals;
if (!path) {
  console.error(
    'Usage: npm run screenshot -- <demo or /path> out.png [wait ms] [--phone] [--canvas] [--hold KeyW,Space]',
  );
  process.exit(2);
}

await withSite(async (open) => {
  const tab = await open(
    page,
    values.phone
      ? { viewport: { width: 390, height: 844 }, deviceScaleFactor: 2, hasTouch: true, isMobile: true }
      : { viewport: { width: 1440, height: 900 } },
  );
  for (const key of values.hold?.split(',') ?? []) await tab.page.keyboard.down(key);
  await tab.page.waitForTimeout(Number(wait));
  if (values.canvas) (await tab.screenshot()).save(path);
  else await tab.page.screenshot({ path });
  for (const message of [...tab.warnings, ...tab.errors]) console.error(message);
  if (tab.errors.length > 0) process.exitCode = 1;
});
