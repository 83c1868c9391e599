import { joined, says } from '../../base/text.js';
import type { Dosage, DosageFault, Extent, Timing } from '../../clinical/model.js';
import { timeUnitOf } from '../../fhir/dates.js';
import type { DoseLine, Field } from '../model.js';
import type { RecordWord } from '../words.js';
import { extensionLabel } from './elements.js';
import type { Formatter } from './formatter.js';

const DOSE = { isDose: true };
const DOUBTS: Partial<Record<DosageFault, RecordWord>> = {
  'frequency-contradicts-times': 'timesDisagree',
  'timing-contradicts-text': 'timingDisagrees',
  'dose-contradicts-text': 'doseDisagrees',
};

/** One step of a dosage. The coded line leads where it is consistent, and the prescriber's words otherwise. */
export function doseLine(dosage: Dosage, format: Formatter, wholeText?: string): DoseLine {
  const { faults, timing, amounts, rates } = dosage;
  const written = withoutEchoes(
    [wholeText, dosage.text, dosage.patientInstruction].flatMap((each) => each ?? []).map((each) => format.note(each)),
  );
  const text = written.join('\n');
  const additional = dosage.additionalInstructions
    .map((each) => format.concept(each))
    .filter((each) => !says(text, each));
  const isTimingWrong = faults.includes('frequency-contradicts-times') || faults.includes('timing-contradicts-text');
  // A period with no frequency is as often the length of the course as the time between doses.
  const isInDoubt = faults.length > 0 || (!!timing?.period && !timing.frequency);
  const hasAmount = amounts.length + rates.length > 0;
  const textLeads = !!text && (isInDoubt || !hasAmount);
  const parts = codedParts(dosage, format, { withTiming: !(text && isTimingWrong), text });
  if (!hasAmount && !text && parts.length) parts.unshift({ key: 'no-dose', label: '', text: format.t('noDose') });
  return {
    step: dosage.step === undefined ? undefined : format.number(dosage.step),
    parts: textLeads ? parts.filter((part) => !says(text, part.text)) : parts,
    instructions: [...written, ...additional],
    textLeads,
    codedLabel: textLeads && isInDoubt ? format.t('codedAs') : undefined,
    doubts: faults.flatMap((fault) => (DOUBTS[fault] ? format.t(DOUBTS[fault]) : [])),
  };
}

/** Epic repeats the patient's instruction inside the prescriber's. */
function withoutEchoes(texts: string[]): string[] {
  const all = [...new Set(texts)];
  return all.filter((text) => !all.some((other) => other !== text && other.startsWith(text) && says(other, text)));
}

/** A step as lines of plain text. */
export function doseText(line: DoseLine, format: Formatter): string {
  const { step, parts, instructions, textLeads, codedLabel, doubts } = line;
  const said = format.join(
    parts.map(({ label, text }) => format.join([!codedLabel && label, text], ' ')),
    ' — ',
  );
  const coded = said && codedLabel ? `${codedLabel}: ${said}` : said;
  const text = joined(textLeads ? [...instructions, ...doubts, coded] : [coded, ...doubts, ...instructions], '\n');
  return step ? `${step}) ${text}` : text;
}

function codedParts(
  dosage: Dosage,
  format: Formatter,
  { withTiming, text }: { withTiming: boolean; text: string },
): Field[] {
  const { t } = format;
  const part = (key: string, words: string | false | undefined, label = ''): Field[] =>
    words ? [{ key, label, text: words }] : [];
  const limit = (word: RecordWord, amount: string): string => amount && t(word, { amount });
  const method = format.concept(dosage.method);
  const { timing } = dosage;
  return [
    ...part('dose', amountsText(dosage, format), t('doseLabel')),
    ...part('rate', format.join(dosage.rates.map((rate) => format.value(rate, DOSE)))),
    ...part(
      'route',
      format.join([format.concept(dosage.route), format.concept(dosage.site), !says(text, method) && method]),
    ),
    ...part('timing', withTiming && timing && scheduleText(timing, format)),
    ...part('duration', timing && lengthText(timing, format)),
    ...part(
      'limits',
      format.join([
        asNeededText(dosage, format),
        ...dosage.maxPerPeriod.map((ratio) => limit('atMost', format.ratio(ratio, DOSE))),
        limit('perDose', format.quantity(dosage.maxPerDose, DOSE)),
        limit('perLifetime', format.quantity(dosage.maxPerLifetime, DOSE)),
      ]),
    ),
    // Such as the days of a cycle, without which "once every day" is false.
    ...dosage.extensions.flatMap(({ url, value }) => {
      const said = format.value(value);
      return part('extension', said && !says(text, said) && `${extensionLabel(url)}: ${said}`);
    }),
  ];
}

function asNeededText({ asNeeded, asNeededFor, timing }: Dosage, format: Formatter): string {
  const reason = format.concepts(asNeededFor);
  const isSaidIn = (text: string): boolean => says(text, format.t('asNeeded'));
  if (reason) return isSaidIn(reason) ? reason : format.t('asNeededFor', { reason });
  return asNeeded && !isSaidIn(timing?.name?.text ?? '') ? format.t('asNeeded') : '';
}

function amountsText({ amounts }: Dosage, format: Formatter): string {
  const texts = amounts.map(({ value, role }) => {
    const hasNoUnit = value.type === 'quantity' && (!value.unit || value.unit === '1');
    const amount = format.value(value, DOSE);
    return format.join([format.concept(role), hasNoUnit ? format.t('noUnit', { amount }) : amount], ' ');
  });
  const [first, ...others] = texts;
  // In brackets, so that a dose that is said twice does not read as two doses.
  return format.join([first, others.length > 0 && `(${format.join(others)})`], ' ');
}

/** How often, and when. */
export function scheduleText(timing: Timing, format: Formatter): string {
  const { name, duration, durationUnit = '', weekdays, timesOfDay, dates } = timing;
  return format.join([
    format.concept(name),
    frequencyText(timing, format),
    duration && format.t('over', { period: spanText(duration, durationUnit, format) }),
    ...occasionTexts(timing, format),
    ...weekdays.map((code) => format.weekday(code)),
    listText(
      timesOfDay.map((time) => time.replace(/^(\d\d:\d\d):00(\.0+)?$/, '$1')),
      format,
    ),
    ...dates.map((date) => format.date(date, 'minute')),
  ]);
}

/** For how long, or how many doses in all. */
export function lengthText({ bounds, count }: Timing, format: Formatter): string {
  const isDuration = bounds?.type === 'quantity' && bounds.value !== undefined && !bounds.comparator;
  const length = isDuration ? format.duration(bounds.value ?? 0, timeUnitOf(bounds.unit) ?? '') : format.value(bounds);
  return format.join([
    length && (bounds?.type === 'period' ? length : format.t('lasting', { period: length })),
    count && format.t('dosesInAll', counted(count, format)),
  ]);
}

function frequencyText({ frequency, period, periodUnit }: Timing, format: Formatter): string {
  const { t } = format;
  const times = frequency && t('times', counted(frequency, format));
  if (period && !periodUnit) return format.join([times, t('intervalNoUnit', { period: extentText(period, format) })]);
  if (!period) {
    const unit = periodUnit && frequency && unitName(periodUnit, format);
    return format.join([
      times,
      unit ? t('intervalIncomplete', { unit }) : (frequency?.least ?? 1) > 1 && t('noInterval'),
    ]);
  }
  const isOne = period.least === 1 && period.most === undefined;
  const every = isOne ? unitName(periodUnit ?? '', format) : spanText(period, periodUnit ?? '', format);
  return frequency ? t('timesEvery', { ...counted(frequency, format), period: every }) : t('every', { period: every });
}

function unitName(unit: string, format: Formatter): string {
  return format.duration(1, unit).replace(/^\p{Nd}\s/u, '');
}

function counted(extent: Extent, format: Formatter): { count: number; times: string } {
  // A range takes the plural that has room for its numbers.
  const count = extent.most === undefined ? (extent.least ?? 0) : Math.max(extent.most, 3);
  return { count, times: extentText(extent, format) };
}

function extentText({ least, most }: Extent, format: Formatter): string {
  if (most === undefined) return format.number(least ?? 0);
  if (least === undefined) return format.isolate(`≤ ${format.number(most)}`);
  return format.isolate(`${format.number(least)}–${format.number(most)}`);
}

function spanText({ least, most }: Extent, unit: string, format: Formatter): string {
  if (most === undefined) return format.duration(least ?? 0, unit);
  const longest = format.duration(most, unit);
  return least === undefined ? `≤ ${longest}` : `${format.number(least)}–${longest}`;
}

/** An offset runs in the direction that its occasion names, and else after it. */
function occasionTexts({ occasions, offset }: Timing, format: Formatter): string[] {
  const minutes = offset ? format.duration(offset, 'min') : '';
  const texts = occasions.map((code) =>
    /^([AP]C|P?HS|WAKE)/.test(code)
      ? format.join([minutes, format.occasion(code)], ' ')
      : format.join([format.occasion(code), minutes], ' + '),
  );
  return texts.length ? texts : [minutes];
}

function listText(items: string[], format: Formatter): string {
  const last = items.at(-1) ?? '';
  return items.length < 2
    ? last
    : format.t('and', { list: format.join(items.slice(0, -1)), last: format.isolate(last) });
}
