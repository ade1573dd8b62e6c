// Each list runs from light to dark.
export const INK = '#1f1633';
export const FLAME = ['#fffbe0', '#ffe27a', '#ffab45', '#ef6337'];
export const WOOD = ['#e3ab6b', '#b8764e', '#8f5443', '#5b3640'];
export const STONE = ['#c3bfd6', '#9490b5', '#6c6894', '#494470'];

export const ORCHARD = {
  name: 'orchard',
  sky: ['#4b3a78', '#64428a', '#8a4f92', '#b85c8e', '#e07384', '#f5947a', '#fdb881', '#ffd998'],
  cloud: ['#ffc9a0', '#f09690', '#c96c92'],
  far: ['#e08f8c', '#bf7090'],
  middle: ['#a8628c', '#925687'],
  near: ['#77497c', '#5f3f72'],
  grass: ['#e2e873', '#9cc44f', '#56954b', '#2f5f48'],
  leaves: ['#ffd166', '#f5a04a', '#d96c43', '#a3464a', '#6e3450'],
  ground: ['#d9975f', '#b06f4b', '#865042', '#5e3a3f', '#432b3c', '#35233a'],
  water: ['#ffe3b8', '#c887a5e8', '#6f5a9ef0', '#4b3f80'],
};

export const RUINS: Theme = {
  name: 'ruins',
  sky: ['#0c0f2c', '#111740', '#172152', '#1e3064', '#274276', '#335a87', '#437597', '#5b94a5'],
  cloud: ['#5c7fae', '#3a5488', '#273a6e'],
  far: ['#4f80a3', '#365d89'],
  middle: ['#34568a', '#284272'],
  near: ['#22386a', '#1a2955'],
  grass: ['#b4f5cf', '#5fcfa8', '#318f88', '#205a68'],
  leaves: ['#8fe0c8', '#4fb0a8', '#337f92', '#275678', '#1f3a60'],
  ground: ['#a5aed4', '#7981b0', '#565c8c', '#3b3e6a', '#282950', '#1d1d3e'],
  water: ['#c9f4ff', '#4f9cc4e8', '#2b5a9af0', '#1c3570'],
};

export type Theme = typeof ORCHARD;
