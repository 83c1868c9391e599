import { errorsFrom } from '../core/base/error.js';
import { defineWords } from '../core/base/words.js';

export const shareErrorWords = defineWords('shareErrors', {
  'invalid-option.unknown': 'There is no option “{name}”.',
  'invalid-option.target': 'Say where the link is hosted: give either “server” or “host”.',
  'invalid-option.server': 'The server must be an http(s) address.',
  'invalid-option.count': '“{name}” must be a whole number above 0.',
  'invalid-option.text': '“{name}” must be text.',
  'invalid-option.passcode': 'A passcode must have 1 to {limit} characters.',
  'invalid-option.viewer': 'The viewer must be an http(s) address with nothing after “#”.',
  'invalid-option.name': 'Each file needs a name of its own, of 1 to 255 letters, digits, dots, dashes or underscores.',
  'invalid-expiry':
    'The expiry is not understood. Give a date such as 2030-01-31, a duration such as 15m, 24h, 90d or 2w, or one of point-of-care, appointment, travel and permanent.',
  'invalid-expiry.past': 'The expiry, {time}, has already passed.',
  'undeliverable.empty': 'There is nothing to share.',
  'undeliverable.link': 'This is already a link. Share the record itself.',
  'undeliverable.passcode': 'A direct link cannot have a passcode.',
  'undeliverable.files': 'A direct link holds exactly one file, and this would need {count}.',
  'undeliverable.url': 'The link’s address would be over {limit} characters. Use a shorter base URL.',
  'undeliverable.static': 'A static server cannot check a passcode or count accesses.',
  'undeliverable.card': 'A health card in this file is not a signed JWS.',
  'undeliverable.grant': 'An API access file needs “access_token” and the server’s address in “aud”.',
  'undeliverable.attachment': 'An attachment must be a PDF or an image, or have its “contentType” given.',
  'not-patient-shared.expiry': 'A patient-shared link must expire. Give it an expiry other than permanent.',
  'not-patient-shared.passcode': 'A patient-shared link cannot have a passcode.',
  'not-patient-shared.direct': 'A patient-shared link is always direct.',
  'not-patient-shared.content': 'A patient-shared link carries FHIR and PDFs, not health cards or access tokens.',
  'not-patient-shared.patient': 'A patient-shared bundle needs exactly one Patient, and this has {count}.',
  'not-patient-shared.entries': 'A patient-shared bundle needs something beside the Patient.',
  'not-patient-shared.document': 'Each document in a patient-shared bundle must be one PDF, included in full.',
  'not-patient-shared.status': 'A document that is superseded or entered in error cannot be patient-shared.',
  'not-patient-shared.subject': 'A document is about someone other than the bundle’s patient.',
  'not-patient-shared.type':
    'A document in a patient-shared bundle must be a patient summary (LOINC 60591-5) or the patient’s story (51855-5).',
  unauthorized: 'The server did not allow this. Sign in again, or check the management token.',
  'not-kept': 'The link works, but it could not be saved for a later visit.',
  'over-quota': 'You have reached your limit of shared links. Revoke one to make room.',
  'host-refused': 'The server refused: {reason}',
  'invalid-answer': '{host} did not answer as a link host does (HTTP {status}). Check the server’s address.',
  'insecure-context': 'Encryption needs a secure context. Open this page over HTTPS.',
});

export const refusal = errorsFrom(shareErrorWords);
