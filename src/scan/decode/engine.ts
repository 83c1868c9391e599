import { decodeQR } from 'qr/decode.js';
import type { Gray, Point } from './gray.js';

export interface Found {
  text: string;
  /** The corners of the code, in order around it. */
  outline: Point[];
}

/** A QR decoder: pixels in, codes out. */
export type Engine = (image: Gray) => Promise<Found[]>;

/** Small and in plain JavaScript, so it runs under any policy. It reads one code at a time. */
export const qrEngine: Engine = (image) => {
  let outline: Point[] = [];
  try {
    const text = decodeQR(image, { format: 'I420', pointsOnDetect: ({ bounds }) => (outline = bounds) });
    return Promise.resolve([{ text, outline }]);
  } catch {
    return Promise.resolve([]); // It throws where it reads no code.
  }
};
