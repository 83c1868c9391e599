/** An uncompressed grey TIFF of `{ width, height, gray }` pages. `tall` makes each dot twice as high as wide, as a fax does,
 * and `wide` half as high. Any other option is a tag's number with its value. */
export function tiff(pages, { tall = false, wide = false, ...changed } = {}) {
  const parts = [Buffer.from('II*\0\x08\0\0\0', 'latin1')];
  let offset = 8;
  for (const [at, { width, height, gray }] of pages.entries()) {
    const directory = Buffer.alloc(2 + 12 * 12 + 4 + 16);
    const [resolutions, pixels] = [offset + directory.length - 16, offset + directory.length];
    const [SHORT, LONG, RATIONAL] = [3, 4, 5];
    const tags = [
      [256, LONG, width],
      [257, LONG, height],
      [258, SHORT, 8],
      [259, SHORT, 1],
      [262, SHORT, 1],
      [266, SHORT, 1],
      [273, LONG, pixels],
      [274, SHORT, 1],
      [278, LONG, height],
      [279, LONG, width * height],
      [282, RATIONAL, resolutions],
      [283, RATIONAL, resolutions + 8],
    ];
    offset = pixels + width * height;
    let end = directory.writeUInt16LE(tags.length);
    for (const [tag, type, value] of tags) {
      for (const short of [tag, type]) end = directory.writeUInt16LE(short, end);
      for (const long of [1, changed[tag] ?? value]) end = directory.writeUInt32LE(long, end);
    }
    for (const long of [at + 1 < pages.length ? offset : 0, 204, 1, tall ? 98 : wide ? 391 : 196, 1])
      end = directory.writeUInt32LE(long, end);
    parts.push(directory, gray);
  }
  return Buffer.concat(parts);
}
