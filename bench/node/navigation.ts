import {
  AStarGrid2D,
  getNavigationMap,
  ImageTexture,
  NavigationPolygon,
  NavigationRegion2D,
  Rect2,
  TileMapLayer,
  TileSet,
} from 'espalier';
import { createTestGame } from 'espalier/testing';
import { Inn, options } from '../../demos/navigation/inn.js';
import { Table } from '../../demos/navigation/table.js';
import { compare } from '../harness/measure.js';
import { heading, printFigure, printTiming } from '../harness/report.js';

heading('navigation: a frame of the demo, 100 agents with avoidance');
{
  const frame = (isPushed: boolean) => {
    const game = createTestGame({ ...options, seed: 1 });
    const table = game.add(Inn.create()).addChild(Table.create({ position: { x: 236, y: 288 } }));
    let tick = 0;
    return () => {
      if (isPushed) table.position.x = 300 + 100 * Math.sin(tick++ / 50);
      game.step();
    };
  };
  const times = compare({ still: frame(false), pushed: frame(true) }, { samples: 400, warmUp: 200 });
  printTiming('nothing moves', times.still);
  printTiming('a table is pushed every tick', times.pushed);
  printFigure('its 95th percentile', times.pushed.p95, 'ms', { atMost: 16.6 });
}

heading('navigation: 200 × 200 tiles, in rooms of 10 × 10 with doors');
{
  const SIDE = 200;
  const tileSize = { x: 16, y: 16 };
  const layer = TileMapLayer.create({
    tileSet: TileSet.fromSheet(ImageTexture.fromColor(tileSize, '#fff'), { tileSize }),
  });
  const grid = AStarGrid2D.create({ region: new Rect2(0, 0, SIDE, SIDE), diagonalMode: 'onlyIfNoObstacles' });
  for (let y = 0; y < SIDE; y++) {
    for (let x = 0; x < SIDE; x++) {
      const door = 1 + ((Math.floor(x / 10) * 7 + Math.floor(y / 10) * 4) % 9);
      if ((x % 10 === 0 && y % 10 !== door) || (y % 10 === 0 && x % 10 !== door)) grid.setPointSolid({ x, y });
      else layer.setCell({ x, y }, 0, { x: 0, y: 0 });
    }
  }
  const game = createTestGame();
  const map = getNavigationMap(game.add(layer));
  const navigationPolygon = NavigationPolygon.create({ agentRadius: 6 });
  game.add(NavigationRegion2D.create({ navigationPolygon, tileMapLayers: [layer] }));
  const pathTo = (cell: number) => map.getPath({ x: 80, y: 80 }, layer.mapToLocal({ x: cell, y: cell }));
  const start = performance.now();
  pathTo(195);
  printFigure('the first path from corner to corner, with building', performance.now() - start, 'ms');
  let isWall = false;
  const times = compare(
    {
      near: () => pathTo(35),
      far: () => pathTo(195),
      grid: () => grid.getIdPath({ x: 5, y: 5 }, { x: 195, y: 195 }),
    },
    { samples: 30, warmUp: 5 },
  );
  const { edit } = compare(
    {
      edit: () => {
        isWall = !isWall;
        layer.setCell({ x: 14, y: 14 }, isWall ? -1 : 0, { x: 0, y: 0 });
        pathTo(35);
      },
    },
    { samples: 30, warmUp: 5 },
  );
  printTiming('a path across three rooms', times.near);
  printTiming('the same after editing a tile', edit);
  printTiming('from corner to corner', times.far);
  printTiming('the same with AStarGrid2D', times.grid);
}
