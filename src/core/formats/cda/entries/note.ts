import type { DocumentReference } from 'fhir/r4.js';
import type { XmlElement } from '../../xml/element.js';
import { attachmentOf } from '../datatypes/attachments.js';
import { conceptOf } from '../datatypes/concepts.js';
import { partiesOf } from '../datatypes/parties.js';
import { authoredAt, startOf } from '../datatypes/times.js';
import type { Converter, DocumentScope } from '../scope.js';
import { first, isNegated, ownText, statusOf } from '../tree.js';

/** A file inside a document: a note, a picture, or the whole body. `owner` is the element that says what it is. */
export function embeddedFile(data: XmlElement, owner: XmlElement, scope: DocumentScope): DocumentReference {
  const code = first(owner, 'code');
  const creation = startOf(first(owner, 'effectiveTime')) ?? authoredAt(owner);
  return {
    resourceType: 'DocumentReference',
    status: statusOf(owner) === 'nullified' ? 'entered-in-error' : 'current',
    // The code of a note is "Note", and its translation says what kind.
    type: conceptOf(first(code, 'translation'), scope) ?? conceptOf(code, scope),
    subject: scope.patient,
    author: partiesOf(owner, 'author'),
    description: ownText(first(owner, 'title')),
    content: [{ attachment: { ...attachmentOf(data, scope.countBytes), creation } }],
  };
}

/** A note that only points into the section's text is that text, and needs no entry. */
export const note: Converter = (act, scope) => {
  const text = first(act, 'text');
  scope.text.show();
  return text && ownText(text) && !isNegated(act) ? embeddedFile(text, act, scope) : undefined;
};
