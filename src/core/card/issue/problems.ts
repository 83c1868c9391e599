import { errorsFrom } from '../../base/error.js';
import { defineWords } from '../../base/words.js';

const issueErrorWords = defineWords('issue-errors', {
  'invalid-key': 'This is not a private P-256 key in JWK form.',
  'invalid-option.issuer':
    'The issuer must be an https URL with no query and no slash at its end, such as https://example.org/cards.',
  'invalid-option.rid': 'A revocation id has 1 to 24 letters, digits, hyphens or underscores.',
  'invalid-option.expiry': 'The expiry must be a date in the future.',
  'invalid-option.time': 'The time of revocation is not a date.',
  'invalid-option.list': 'That key’s current revocation list is needed, so that the cards on it stay revoked.',
  'invalid-option.unpublished': 'That key is not in the issuer’s key set.',
  'invalid-content': 'This is not a FHIR Bundle with a resource in each entry.',
});

export const issueFailure = errorsFrom(issueErrorWords);
