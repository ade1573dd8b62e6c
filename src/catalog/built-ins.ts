import * as animation from '../animation/index.js';
import * as assets from '../assets/index.js';
import * as audio from '../audio/index.js';
import * as events from '../events/index.js';
import * as input from '../input/index.js';
import * as loading from '../loading/index.js';
import * as scene from '../scene/index.js';
import { classInfo } from '../scene/properties/class-info.js';
import { classesIn, type ClassList, type StoredClass } from '../serialization/class-table.js';
import * as storage from '../storage/index.js';
import * as tilemap from '../tilemap/index.js';
import * as ui from '../ui/index.js';
import * as visuals from '../visuals/index.js';
import * as lightPhysics from './light-physics.js';

/** Abstract classes, which look like any other at run time, and the root, which only a game makes. */
const NOT_CREATED = [
  'CanvasItem',
  'CollisionObject2D',
  'Joint2D',
  'PhysicsBody2D',
  'Shape2D',
  'StyleBox',
  'Texture2D',
  'Viewport',
];

/** The classes of these built-in modules that a file can create. */
export function creatable(modules: ClassList): StoredClass[] {
  return classesIn(modules).filter((type) => !NOT_CREATED.includes(classInfo(type).name));
}

/** The built-in classes, less those of `heavy-built-ins.ts` and `navigation-built-ins.ts`, which need large libraries. */
export function builtIns(): StoredClass[] {
  return creatable([
    animation,
    assets,
    audio,
    events,
    input,
    lightPhysics,
    loading,
    scene,
    storage,
    tilemap,
    ui,
    visuals,
  ]);
}
