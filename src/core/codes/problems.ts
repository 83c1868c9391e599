import { errorsFrom } from '../base/error.js';
import { defineWords } from '../base/words.js';

export const codeErrorWords = defineWords('code-errors', {
  'invalid-answer': '{host} did not give an answer that could be read.',
  unauthorized: '{host} refused the credentials (HTTP {status}).',
  'rate-limited.quota': 'The quota at {host} is used up.',
  'invalid-option.url': 'The address of a terminology server must be an http or https URL, with no password in it.',
  'invalid-option.key': 'FHIRfly needs an API key, or a client id and secret.',
  'invalid-option.page': 'A FHIRfly key is a secret, and must not be used in a web page. Call it from a server.',
  'invalid-option.profile': 'There is no such profile. Use “ips” or “patient-shared”.',
  'invalid-content.resource': 'This is not a FHIR resource: it has no “resourceType”.',
  'invalid-content.order': 'Line {line} is not a line of a CMS ICD-10 order file, such as icd10cm_order_2026.txt.',
  'incomplete-table': 'The ICD-10 order file is not whole, so it cannot show that a code does not exist.',
  'invalid-content.empty': 'This ICD-10 order file is empty.',
  'invalid-content.gzip': 'This compressed file is cut off or damaged. Download it again.',
  'invalid-content.xml': 'This is XML. Give the order file, such as icd10cm_order_2026.txt, which is plain text.',
  'invalid-content.drugs': 'The table of drugs needs the columns “name” and “ingredients”, or those of RxTerms.',
  'invalid-content.zip': 'This is a ZIP archive. Unpack it, and give the order file that is inside.',
});

export const codeFailure = errorsFrom(codeErrorWords);
