// Checks a dosage's coded parts against each other, and against the prescriber's text where that is plain English.
import { lookUp } from '../../base/json.js';
import { HOURS_IN } from '../../fhir/dates.js';
import { FORMER, readDirections } from '../free-text/directions.js';
import type { Dosage, DosageFault, Timing } from '../model.js';

// Codes that name the same moment count once: "in the morning, before breakfast" is one dose.
const PARTS_OF_DAY = [/^(MORN|WAKE|[AP]?CM$)/, /^(NOON|[AP]?CD$)/, /^AFT/, /^(EVE|[AP]?CV$)/, /^(NIGHT|P?HS)/];
const PER_TIME = /\d ?[a-z]{1,5} ?(\/|per |a ) ?(min|h|hr|hour|day|24)\b/gi;
const MASS_OR_VOLUME = /^(mg|g|mcg|ml|units?)$/i;

export function faultsOf({ timing, amounts }: Dosage, written = ''): DosageFault[] {
  const text = written.replace(FORMER, '');
  const faults: [boolean, DosageFault][] = [
    [!!timing && isIntervalIncomplete(timing), 'interval-incomplete'],
    [!!timing && contradictsItself(timing), 'frequency-contradicts-times'],
    [!!timing && contradictsText(timing, text), 'timing-contradicts-text'],
    [isDoseUnlikeText(amounts, text), 'dose-contradicts-text'],
  ];
  return faults.filter(([holds]) => holds).map(([, fault]) => fault);
}

function isIntervalIncomplete({ frequency, period, periodUnit, timesOfDay, occasions, count }: Timing): boolean {
  if (period) return !periodUnit;
  if (periodUnit) return !!frequency;
  return !!frequency && frequency.least !== 1 && !count && !timesOfDay.length && !occasions.length;
}

function contradictsItself({ frequency, period, periodUnit, timesOfDay, occasions, weekdays }: Timing): boolean {
  if (!frequency || period?.least !== 1) return false;
  const most = frequency.most ?? frequency.least ?? Infinity;
  if (periodUnit === 'wk') return new Set(weekdays).size > most;
  if (periodUnit !== 'd') return false;
  const parts = PARTS_OF_DAY.filter((part) => occasions.some((code) => part.test(code))).length;
  const times = new Set(timesOfDay).size;
  return Math.max(parts, times) > most || (times > 0 && !occasions.length && times < (frequency.least ?? 0));
}

/** Only where the text gives exactly one frequency, and the codes one that is far from it. */
function contradictsText({ frequency, period, periodUnit, weekdays }: Timing, text: string): boolean {
  const hours = (period?.least ?? 0) * (lookUp(HOURS_IN, periodUnit) ?? 0);
  const { dosesPerDay: [written, most] = [], times = [] } = readDirections(text) ?? {};
  // Parts of the day are no stated frequency.
  if (times.length) return false;
  if (!hours || period?.most || frequency?.most || weekdays.length || !written || most !== written) return false;
  const coded = ((frequency?.least ?? 1) * 24) / hours;
  return Math.abs(coded / written - 1) > 0.2;
}

/** Whether the text gives amounts in a coded dose's unit, and none of them is that dose: "5 mg/kg" is not 5 mg. */
function isDoseUnlikeText(amounts: Dosage['amounts'], text: string): boolean {
  const verdicts = amounts.flatMap(({ value: dose }) => {
    if (dose.type !== 'quantity' || !dose.unit || !MASS_OR_VOLUME.test(dose.unit)) return [];
    const inUnit = new RegExp(
      `(\\d[\\d.,]{0,12}|\\.\\d{1,6})\\s?${dose.unit}\\b(\\s?(?:/|per )\\s?(?:kg|m2|m²))?`,
      'gi',
    );
    // An amount for each hour or day is a rate or a total, and says nothing of one dose.
    const found = [...text.replace(PER_TIME, '').matchAll(inUnit)];
    const isDose = ([, number = '', perBody]: RegExpExecArray): boolean =>
      !perBody && [number.replaceAll(',', ''), number.replace(',', '.')].some((each) => Number(each) === dose.value);
    return found.length ? found.some(isDose) : [];
  });
  return verdicts.length > 0 && !verdicts.includes(true);
}
