import { render } from 'lit';
import { RecordReading } from '../../core/clinical/reading.js';
import { recordView } from '../../core/display/record-view.js';
import { healthRecord } from '../../core/fhir/health-record.js';
import { ChunkLoader } from '../../views/chunks.js';
import { recordStyles } from '../../views/record.styles.js';
import { sectionStyles } from '../../views/section.styles.js';
import { wholeRecordView } from '../../views/sections.js';
import { viewWords } from '../../views/words.js';
import type { ShlViewer } from './viewer.js';

const TYPES = [
  'Patient',
  'AllergyIntolerance',
  'MedicationStatement',
  'Condition',
  'Flag',
  'Immunization',
  'Observation',
  'Procedure',
];
const DATE = '2000-01-01';

let isWarm = false;

/**
 * The first record on a page is slow to draw, since fonts, templates and date formats are all set up on first use. So
 * while the page waits for a link, this lays out a tiny made-up record. It is gone again before anything can paint it.
 * Once a record is arriving, that would only hold it up.
 */
export function warmUp(viewer: ShlViewer): void {
  const isArriving = viewer.visit.inputs.some((input) => input.status === 'opening' && input.progress?.bytes);
  if (isWarm || isArriving || viewer.visit.result || !viewer.getClientRects().length) return;
  isWarm = true;
  const { language } = viewer;
  const record = healthRecord(madeUpBundle());
  const view = recordView(new RecordReading(record, Date.now()), { language });
  const doNothing = (): undefined => undefined;
  const box = Object.assign(document.createElement('div'), { className: 'frame' });
  box.style.setProperty('position', 'fixed');
  viewer.adopt(recordStyles, sectionStyles);
  const content = wholeRecordView({
    ...{ record, view, language, t: viewWords.in(language), verdicts: [], query: '', revision: 0 },
    ...{
      expanded: false,
      compact: false,
      isNarrowed: false,
      isForPaper: false,
      budget: { rows: Infinity, isExceeded: false },
    },
    ...{ chunks: new ChunkLoader(doNothing), choose: doNothing, copy: doNothing, openAttached: doNothing },
    ...{ offers: () => true, permits: () => false, choicesOf: () => ({}) },
  });
  render(content, box);
  viewer.shadowRoot?.append(box);
  box.getBoundingClientRect();
  box.remove();
}

/** Just enough to reach the common code. Its text has every ASCII glyph. */
function madeUpBundle(): Record<string, unknown> {
  const text = String.fromCharCode(...Array.from({ length: 95 }, (_, at) => 32 + at));
  const quantity = { value: 1, unit: 'mg' };
  const elements = {
    code: { text },
    status: 'active',
    criticality: 'high',
    birthDate: DATE,
    effectiveDateTime: `${DATE}T10:00:00+01:00`,
    valueQuantity: quantity,
    identifier: [{ value: text }],
    dosage: [
      { timing: { repeat: { frequency: 2, period: 1, periodUnit: 'd' } }, doseAndRate: [{ doseQuantity: quantity }] },
    ],
  };
  const entry = TYPES.map((resourceType) => ({ resource: { resourceType, ...elements } }));
  return { resourceType: 'Bundle', timestamp: DATE, entry };
}
