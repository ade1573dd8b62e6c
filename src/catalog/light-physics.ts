// The physics classes that do not bring in Matter.js.

export { AnimatableBody2D } from '../physics/animatable-body2d.js';
export { Area2D } from '../physics/area2d.js';
export { CharacterBody2D } from '../physics/character-body2d.js';
export { CollisionPolygon2D } from '../physics/collision-polygon2d.js';
export { CollisionShape2D } from '../physics/collision-shape2d.js';
export { PhysicsMaterial } from '../physics/physics-material.js';
export { CapsuleShape2D } from '../physics/shapes/capsule-shape2d.js';
export { CircleShape2D } from '../physics/shapes/circle-shape2d.js';
export { ConcavePolygonShape2D } from '../physics/shapes/concave-polygon-shape2d.js';
export { ConvexPolygonShape2D } from '../physics/shapes/convex-polygon-shape2d.js';
export { RectangleShape2D } from '../physics/shapes/rectangle-shape2d.js';
export { SegmentShape2D } from '../physics/shapes/segment-shape2d.js';
export { WorldBoundaryShape2D } from '../physics/shapes/world-boundary-shape2d.js';
export { StaticBody2D } from '../physics/static-body2d.js';
export { RayCast2D } from '../physics/ray-cast2d.js';
export { ShapeCast2D } from '../physics/shape-cast2d.js';
