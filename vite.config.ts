import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const here = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

export default defineConfig({
  resolve: {
    alias: [
      { find: /^espalier$/, replacement: here('src/index.ts') },
      { find: /^espalier\/components$/, replacement: here('components/index.ts') },
      { find: /^espalier\/(\w+)$/, replacement: here('src/$1/index.ts') },
    ],
  },
  test: { include: ['tests/**/*.test.ts'] },
});
