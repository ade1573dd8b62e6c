import Phaser from 'phaser';

class Main extends Phaser.Scene {
  preload(): void {
    this.load.image('hero', 'hero.png');
  }

  create(): void {
    this.add.sprite(0, 0, 'hero');
  }
}

new Phaser.Game({ parent: 'game', scene: Main });
