import { Node2D, Vector2 } from 'espalier';
import { InputSource, type InputComponent } from 'espalier/components';

/** An AI: it runs right, and holds jump near a hurdle. */
export class Hurdler extends InputSource {
  hurdleX = 0;

  poll(input: InputComponent): void {
    const ahead = this.hurdleX - input.getNode('..', Node2D).position.x;
    input.setDirection(Vector2.RIGHT);
    input.setPressed('jump', ahead > 0 && ahead < 68);
  }
}
