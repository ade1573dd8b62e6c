import { espalier } from 'espalier/vite';
import { defineConfig } from 'vite';

export default defineConfig({
  base: './',
  // Adds hot reload and the error overlay to `npm start`, and nothing to a build.
  plugins: [espalier()],
  // Nodes are named after their classes, so paths and saves need those names to survive minifying.
  build: { rolldownOptions: { output: { keepNames: true } } },
});
