import { mkdtempSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import QRCode from 'qrcode';

const [WIDTH, HEIGHT] = [1280, 720];

/** Chromium flags for a camera that shows each code in turn. A code is text, or segments for `qrcode`. */
export function fakeCamera(codes, { framesEach = 10, level = 'M' } = {}) {
  const frames = codes.flatMap((code) =>
    Array(framesEach).fill(frameOf(QRCode.create(code, { errorCorrectionLevel: level }).modules)),
  );
  return cameraOf(frames);
}

/** The same for any barcode, given as one byte for each module, with 0 for a dark one. */
export function cameraShowing({ data, width, height }) {
  const [across, down] = [Math.floor(1000 / width), Math.floor(400 / height)];
  const isDark = (x, y) => {
    const [column, row] = [Math.floor((x - 140) / across), Math.floor((y - 160) / down)];
    return column >= 0 && column < width && data[row * width + column] === 0;
  };
  return cameraOf([frameWhere(isDark)]);
}

function cameraOf(frames) {
  const file = join(mkdtempSync(join(tmpdir(), 'shl-camera-')), 'camera.y4m');
  writeFileSync(
    file,
    Buffer.concat([Buffer.from(`YUV4MPEG2 W${WIDTH} H${HEIGHT} F15:1 Ip A1:1 C420jpeg\n`), ...frames]),
  );
  return [
    '--use-fake-ui-for-media-stream',
    '--use-fake-device-for-media-stream',
    `--use-file-for-fake-video-capture=${file}`,
  ];
}

function frameOf(modules) {
  const scale = Math.floor(600 / modules.size);
  const moduleAt = (position, extent) => Math.floor((position - (extent - modules.size * scale) / 2) / scale);
  return frameWhere((x, y) => {
    const [column, row] = [moduleAt(x, WIDTH), moduleAt(y, HEIGHT)];
    return Math.min(column, row) >= 0 && Math.max(column, row) < modules.size && modules.get(row, column);
  });
}

function frameWhere(isDark) {
  const light = Buffer.alloc(WIDTH * HEIGHT).map((_, at) => (isDark(at % WIDTH, Math.floor(at / WIDTH)) ? 30 : 220));
  return Buffer.concat([Buffer.from('FRAME\n'), light, Buffer.alloc((WIDTH * HEIGHT) / 2, 128)]);
}
