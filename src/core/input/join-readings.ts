import type { Reading } from './reading.js';

export function joinReadings(readings: Reading[]): Required<Omit<Reading, 'origin'>> {
  return {
    contents: readings.flatMap(({ contents }) => contents),
    files: readings.flatMap(({ files }) => files),
    problems: readings.flatMap(({ problems = [] }) => problems),
    warnings: readings.flatMap(({ warnings = [] }) => warnings),
  };
}
