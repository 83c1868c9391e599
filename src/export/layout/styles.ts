import type { Style } from '../page/typesetter.js';

const INK = '0.09 0.13 0.18';
const GREY = '0.3 0.34 0.38';
const AMBER = '0.44 0.29 0';
export const RED = '0.64 0.09 0.05';
export const RULE = '0.8 0.82 0.84';
export const TINT = '0.92 0.93 0.95';
export const RED_TINT = '0.99 0.92 0.91';

const style = (size: number, weight: Style['weight'] = 'regular', color = INK): Style => ({ size, weight, color });

export const STYLES = {
  title: style(17, 'bold'),
  heading: style(12, 'bold'),
  subheading: style(10, 'bold'),
  name: style(9, 'bold'),
  body: style(9),
  small: style(8, 'regular', GREY),
  label: style(8, 'bold', GREY),
  stamp: style(10, 'bold', '1 1 1'),
  urgent: style(10, 'bold', RED),
  /** A caution beneath entries, which must not outweigh them. */
  remark: style(9, 'regular', AMBER),
  // By tone. Words carry the meaning, since the page may be printed in black.
  negative: style(9, 'bold', RED),
  alert: style(9, 'bold', RED),
  caution: style(9, 'bold', AMBER),
  good: style(9, 'bold', '0.07 0.38 0.23'),
  quiet: style(8, 'regular', GREY),
};
