import { defineConfig } from 'vite';
import { alias } from './scripts/project.js';

export default defineConfig({ resolve: { alias } });
