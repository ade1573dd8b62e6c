import { Color, CPUParticles2D, Curve, Node2D, Vector2, type ColorLike, type Node } from 'espalier';
import { Shake } from 'espalier/components';
import { Picture, texture } from './art.js';
import { caption } from './look.js';
import { DEPTH } from './settings.js';

/** Leaves an effect where a node is, so that it can outlast that node. */
function leave<Effect extends Node2D>(at: Node2D, effect: Effect): Effect {
  effect.position = at.position;
  at.parent?.addChild(effect);
  return effect;
}

/** Throws drops every way. `power` is 1 for a small pest's worth. */
export function burst(at: Node2D, color: ColorLike, power = 1): void {
  const drops = CPUParticles2D.create({
    texture: texture(at, 'dot'),
    color,
    amount: Math.ceil(14 * power),
    lifetime: 0.3 + 0.15 * power,
    oneShot: true,
    explosiveness: 1,
    spread: 180,
    gravity: { x: 0, y: 260 },
    initialVelocityMin: 50,
    initialVelocityMax: 130 + 70 * power,
    dampingMin: 200,
    dampingMax: 300,
    scaleAmountMin: 0.15,
    scaleAmountMax: 0.3 + 0.12 * power,
    scaleAmountCurve: Curve.fromValues([1, 0.8, 0]),
    zIndex: DEPTH.air,
  });
  leave(at, drops).finished.connect(drops.queueFree, drops);
}

/** Marks the lawn for a few seconds. */
export function stain(at: Node2D, color: ColorLike, radius: number): void {
  const modulate = Color.from(color).withAlpha(0.4);
  const splat = leave(
    at,
    Picture.create({ art: 'splat', modulate, zIndex: DEPTH.marks, flipH: at.position.x % 2 < 1 }),
  );
  const tween = splat.createTween();
  tween.tweenProperty(splat, 'scale', Vector2.ONE.scaled(radius / 26), 0.12).from(Vector2.ZERO);
  tween.tweenProperty(splat, 'modulate:a', 0, 2).setDelay(5);
  tween.tweenCallback(splat.queueFree, splat);
}

/** Floats a word or a number up from a node. */
export function popUp(at: Node2D, text: string, color: ColorLike): void {
  const label = caption(text, 17, color);
  label.anchorsPreset = 'center';
  const holder = leave(at, Node2D.create({ zIndex: DEPTH.air }, [label]));
  const tween = holder.createTween();
  tween.tweenProperty(holder, 'position:y', -42, 0.5).asRelative().setTrans('cubic').setEase('out');
  tween.tweenProperty(holder, 'modulate:a', 0, 0.25);
  tween.tweenCallback(holder.queueFree, holder);
}

/** Springs a picture back to its shape from a squashed one. */
export function squash(picture: Node2D, amount = 0.3): void {
  const from = { x: 1 + amount, y: 1 - amount };
  picture.createTween().tweenProperty(picture, 'scale', Vector2.ONE, 0.3).from(from).setTrans('back').setEase('out');
}

export function shakeScreen(from: Node, strength: number): void {
  from.getViewport().getCamera2D()?.getComponent(Shake)?.shake(strength);
}
