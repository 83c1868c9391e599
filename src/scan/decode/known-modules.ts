/** Whether a module of a finder, a timing pattern or the last alignment pattern is dark. They hold no data. */
export function knownModule(column: number, row: number, size: number): boolean | undefined {
  const ringAround = (x: number, y: number): number => Math.max(Math.abs(column - x), Math.abs(row - y));
  const ring = Math.min(ringAround(3, 3), ringAround(size - 4, 3), ringAround(3, size - 4));
  if (ring <= 4) return ring !== 2 && ring !== 4;
  if (column === 6 || row === 6) return (column + row) % 2 === 0;
  const alignment = ringAround(size - 7, size - 7);
  return size > 21 && alignment <= 2 ? alignment !== 1 : undefined;
}
