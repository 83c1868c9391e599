import type { Composition, CompositionRelatesTo, Reference } from 'fhir/r4.js';
import { lookUp } from '../../base/json.js';
import type { XmlElement } from '../xml/element.js';
import { conceptOf, nameOf } from './datatypes/concepts.js';
import { identifiersOf, nameTextOf, partiesOf, partyOf } from './datatypes/parties.js';
import { periodOf, timeOf } from './datatypes/times.js';
import { encounter } from './entries/care.js';
import { wordsOf } from './narrative.js';
import type { DocumentScope } from './scope.js';
import { SectionText } from './section-text.js';
import { all, attribute, codeAt, first, statusOf } from './tree.js';

const RELATIONS: Record<string, CompositionRelatesTo['code']> = {
  RPLC: 'replaces',
  APND: 'appends',
  XFRM: 'transforms',
};

const CONFIDENTIALITIES = ['U', 'L', 'M', 'N', 'R', 'V'] as const;

/** What a document says of itself. */
export function compositionOf(document: XmlElement, scope: DocumentScope): Composition {
  const type = conceptOf(first(document, 'code'), scope) ?? {};
  const confidentiality = codeAt(document, 'confidentialityCode');
  const custodian = first(document, 'custodian', 'assignedCustodian', 'representedCustodianOrganization');
  const status = statusOf(document);
  return {
    resourceType: 'Composition',
    language: codeAt(document, 'languageCode'),
    status: status === 'nullified' ? 'entered-in-error' : status === 'active' ? 'preliminary' : 'final',
    type,
    subject: scope.patient,
    encounter: encounterOf(document, scope),
    date: scope.date ?? '',
    author: partiesOf(document, 'author'),
    title: wordsOf(first(document, 'title')) || (nameOf(type) ?? ''),
    confidentiality: CONFIDENTIALITIES.find((code) => code === confidentiality),
    attester: all(document, 'legalAuthenticator')
      .filter(partyOf)
      .map((signer) => ({ mode: 'legal', time: timeOf(first(signer, 'time')), party: partyOf(signer) })),
    custodian: { display: nameTextOf(custodian) },
    relatesTo: all(document, 'relatedDocument').flatMap((relation) => {
      const code = lookUp(RELATIONS, attribute(relation, 'typeCode'));
      const [targetIdentifier] = identifiersOf(first(relation, 'parentDocument'));
      return code && targetIdentifier ? { code, targetIdentifier } : [];
    }),
    event: all(document, 'documentationOf', 'serviceEvent').map((event) => ({
      code: [conceptOf(first(event, 'code'), scope) ?? {}],
      period: periodOf(first(event, 'effectiveTime')),
    })),
  };
}

function encounterOf(document: XmlElement, scope: DocumentScope): Reference | undefined {
  const visit = first(document, 'componentOf', 'encompassingEncounter');
  const resource = visit && encounter(visit, { ...scope, text: new SectionText(undefined) });
  return resource && scope.bundle.add(resource);
}
