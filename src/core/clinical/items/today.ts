// Which of an item's lines bear on today. The screen, the form, the review and the chart all go by these.
import { effectsOf, someCaution } from '../cautions.js';
import type { ListEntry } from '../model.js';
import { covers, stanceOf } from './comparing.js';
import { isLive } from './items.js';

/** Those in a conflict and those that may hold, or else the first. The rest are history. */
export function linesOfToday(lines: ListEntry[]): ListEntry[] {
  const today = lines.filter(
    (line) => line.cautions.includes('sources-disagree') || (isLive(line) && !isOutdone(line, lines)),
  );
  const isReopened = lines.some((line) => line.cautions.includes('no-longer-listed')) && today.length === 1;
  return isReopened ? lines : today.length ? today : lines.slice(0, 1);
}

/** An old course, or a plan for what is already taken, adds nothing. A doubt such as "not being taken" does. */
export function isOutdone(line: ListEntry, lines: ListEntry[]): boolean {
  // Where a sender's codes and text are at odds, another record can bear out what is left of them.
  const addsDoubt = raisesDoubt(line) && !line.cautions.includes('at-odds-with-text');
  if (isTaken(line) || addsDoubt || line.cautions.includes('sources-disagree')) return false;
  return lines.some((other) => isTaken(other) && (stanceOf(line) === 'ended' || covers(other, line)));
}

function isTaken(line: ListEntry): boolean {
  return isLive(line) && /^(holds|silent|paused)$/.test(stanceOf(line));
}

/** Such as "not being taken", or codes at odds with their text, unless the course is over in any case. */
export function raisesDoubt(line: ListEntry): boolean {
  const isDoubt = line.cautions
    .map(effectsOf)
    .some(({ unsettles, blocksFiling }) => unsettles && blocksFiling === 'doubt');
  return isDoubt && isLive(line) && stanceOf(line) === 'aside' && !someCaution(line.cautions, 'isOverdue');
}
