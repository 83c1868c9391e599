import type { Drawing } from '../page/sheet.js';

/** The operator for a transformation matrix. PDF has no exponents, which JavaScript may write. */
export const transform = (...matrix: number[]): string => `${matrix.map((value) => value.toFixed(5)).join(' ')} cm`;

/** Turned clockwise, by a multiple of 90 degrees. */
export function rotated(drawing: Drawing, degrees: number): Drawing {
  let turned = drawing;
  const quarters = ((Math.round(degrees / 90) % 4) + 4) % 4;
  for (let quarter = 0; quarter < quarters; quarter++) {
    const { width, height, operators } = turned;
    turned = { ...turned, width: height, height: width, operators: `${transform(0, -1, 1, 0, 0, width)} ${operators}` };
  }
  return turned;
}
