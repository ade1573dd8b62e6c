import type { Plugin } from 'vite';
import { root } from '../project.js';
import { demoNames, readDemo } from './demos.js';
import { demoPage, galleryPage } from './pages.js';

/** The site's pages by path from the root. None is a file: each is made from a template when it is asked for. */
function pages(): Map<string, () => string> {
  const names = demoNames();
  return new Map([
    ['/index.html', () => galleryPage(names.map(readDemo))],
    ...names.map((name) => [`/demos/${name}/index.html`, () => demoPage(readDemo(name))] as const),
  ]);
}

/** Serves and builds the gallery at `/` and each demo at `/demos/<name>/`. */
export function gallery(): Plugin {
  const pageOf = (id: string): (() => string) | undefined =>
    id.startsWith(root) && id.endsWith('.html') ? pages().get(id.slice(root.length)) : undefined;
  return {
    name: 'espalier:gallery',
    enforce: 'pre',
    config: (_, { command }) =>
      command === 'build'
        ? { build: { rolldownOptions: { input: [...pages().keys()].map((path) => root + path) } } }
        : {},
    resolveId: (id) => (pageOf(id) ? id : undefined),
    load: (id) => pageOf(id)?.(),
    configureServer(server) {
      server.middlewares.use((request, response, next) => {
        const [path] = (request.url ?? '/').split('?');
        if (!/^\/(demos\/?([\w-]+\/?)?)?(index\.html)?$/.test(path)) return next();
        const redirect = (location: string): void => void response.writeHead(302, { location }).end();
        if (/^\/demos\/?(index\.html)?$/.test(path)) return redirect('/');
        if (pages().has(`${path}/index.html`)) return redirect(`${path}/`);
        const file = path.replace(/\/$/, '/index.html');
        const page = pages().get(file);
        if (!page) return next();
        server
          .transformIndexHtml(file, page())
          .then((html) => response.setHeader('Content-Type', 'text/html').end(html), next);
      });
    },
  };
}
