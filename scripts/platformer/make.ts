// Writes all of public/demos/platformer/, over any edits made in Tiled: node scripts/run.js scripts/platformer/make.ts
import { drawCreatures } from './creatures.js';
import { saveFont } from './font.js';
import { saveMap } from './map.js';
import { ORCHARD, RUINS } from './palette.js';
import { joinPlan, ORCHARD_PLAN, RUINS_PLAN } from './plans.js';
import { drawThings } from './things.js';

drawCreatures();
drawThings();
saveFont();
saveMap(joinPlan(ORCHARD_PLAN), ORCHARD);
saveMap(joinPlan(RUINS_PLAN), RUINS);
