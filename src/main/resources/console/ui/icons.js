import { svg } from '../core/dom.js';

/**
 * Outline icons on a 24 by 24 grid.
 * @type {Record<string, string>}
 */
const PATHS = {
  wallet: 'M19 8V5H5a2 2 0 0 0 0 4h15v10H5a2 2 0 0 1-2-2V7M16 14h.01',
  waves: 'M3 7q4.5-4 9 0t9 0M3 12q4.5-4 9 0t9 0M3 17q4.5-4 9 0t9 0',
  swap: 'M4 8h15l-4-4M20 16H5l4 4',
  out: 'M12 15V4M8 8l4-4 4 4M4 15v5h16v-5',
  in: 'M12 4v11M8 11l4 4 4-4M4 15v5h16v-5',
  globe: 'M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18M3 12h18M12 3q-7 9 0 18M12 3q7 9 0 18',
  grid: 'M4 5h16v14H4zM4 10h16M4 14.5h16M10 5v14',
  bars: 'M4 4v16h16M9 16v-5M13.5 16V7M18 16v-3',
  card: 'M3 6h18v12H3zM3 10h18M7 14.5h3',
  link: 'M10 7l2-2a5 5 0 0 1 7 7l-2 2M14 17l-2 2a5 5 0 0 1-7-7l2-2M9 15l6-6',
  paper: 'M6 3h8l5 5v13H6zM14 3v5h5M9 13h7M9 17h5',
  back: 'M9 5 4 10l5 5M4 10h11a5 5 0 0 1 0 10h-3',
  bank: 'M3 9l9-5 9 5zM6 12v5M12 12v5M18 12v5M3 20h18',
  lock: 'M5 11h14v9H5zM8 11V8a4 4 0 0 1 8 0v3',
  bolt: 'M13 3 5 14h6l-1 7 9-11h-6z',
  key: 'M8 12a4 4 0 1 0 0 8 4 4 0 0 0 0-8M11 13l9-9M16 8l3 3',
  code: 'M8 7l-5 5 5 5M16 7l5 5-5 5',
  tray: 'M3 13l3-8h12l3 8v6H3zM3 13h5l1 3h6l1-3h5',
  shield: 'M12 3l8 3v6q0 6-8 9-8-3-8-9V6zM9 12l2 2 4-4',
  person: 'M12 4a4 4 0 1 0 0 8 4 4 0 0 0 0-8M4 20q1-5 8-5t8 5',
  sliders: 'M4 7h16M4 17h16M9 4v6M15 14v6',
  check: 'M5 12l5 5 9-10',
  menu: 'M4 7h16M4 12h16M4 17h16',
};

/** @param {string} name */
export function icon(name) {
  return svg('svg', { class: 'icon', viewBox: '0 0 24 24', 'aria-hidden': 'true' }, svg('path', { d: PATHS[name] }));
}
