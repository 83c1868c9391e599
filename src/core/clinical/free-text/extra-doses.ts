// Tells "1 daily, and an extra one as needed" from "1 daily as needed". Only the second may be left out.
import { shortened } from '../../base/text.js';
import { withFigures } from './amounts.js';
import { saysAsNeeded, saysHowOften } from './directions.js';

/** Where directions turn to a further dose. A plain "and" may only join two times or two reasons. */
const FURTHER =
  /\b(extra(?![ -]strength)|additional(?! (instr|info|dir|sig|note|comm))|another|a second|repeat(?! n)|increase|double|plus|then|may (also )?(take|use|give|have) (up to )?\d|(and|&) (also )?(?=prn|(as|when|if)[- ]need|(every|q) ?\d[^.;,]{0,12}(prn|as[- ]need)))/;
/** Doses so close together are for an attack, whether or not that is said. */
const SHORT_INTERVAL = /\b(every |q ?)\d[\d to-]{0,8}min|\b(at|with) (the )?(onset|first sign)/;

/** Whether directions give a regular dose, and say "as needed" only of one beside it. */
export function isAsNeededOnlyForExtra(written: string): boolean {
  const text = withFigures(shortened(written));
  const at = text.search(FURTHER);
  if (at < 0) return false;
  const regular = text.slice(0, at).replace(/\. (if|when) (needed|necessary|required),? (may |take |use |an? )*$/, '');
  return saysHowOften(regular) && !SHORT_INTERVAL.test(regular) && !saysAsNeeded(regular) && saysAsNeeded(text);
}
