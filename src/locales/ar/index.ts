// Modern Standard Arabic. Machine-made, and not reviewed by a translator or a clinician.
// Doses and codes stand between U+2068 and U+2069, or lot 12-34 would be drawn as 34-12.
import type { Catalogue } from '../catalogue.js';
import { autofill } from './autofill.js';
import { cards } from './cards.js';
import { codes } from './codes.js';
import { ehr } from './ehr.js';
import { files } from './files.js';
import { opening } from './opening.js';
import { record } from './record.js';
import { review } from './review.js';
import { scanning } from './scanning.js';
import { sharing } from './sharing.js';
import { viewer } from './viewer.js';

const words: Catalogue = {
  autofill,
  ...cards,
  ...codes,
  ...ehr,
  ...files,
  ...opening,
  ...record,
  ...review,
  ...scanning,
  ...sharing,
  ...viewer,
};

export default words;
