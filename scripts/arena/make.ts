// Writes all of public/demos/arena/: node scripts/run.js scripts/arena/make.ts
import { drawCreatures } from './creatures.js';
import { drawScenery } from './scenery.js';
import { drawThings } from './things.js';

drawCreatures();
drawThings();
drawScenery();
