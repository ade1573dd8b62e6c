import { espalier } from 'espalier/vite';
import { defineConfig } from 'vite';

// The plugin adds hot reload and the error overlay to `npm start`, and nothing to a build.
export default defineConfig({ base: './', plugins: [espalier()] });
