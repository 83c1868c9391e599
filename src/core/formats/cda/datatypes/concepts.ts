import type { Annotation, CodeableConcept, Coding } from 'fhir/r4.js';
import { lookUp } from '../../../base/json.js';
import { joined, says } from '../../../base/text.js';
import { isPlaceholder, withoutDates } from '../../../clinical/free-text/labels.js';
import { nameIn, withoutSemanticTag } from '../../../fhir/datatypes.js';
import type { XmlElement } from '../../xml/element.js';
import type { DocumentScope } from '../scope.js';
import { all, attribute, codeAt, first, isNull, related, type Maybe } from '../tree.js';
import { HL7, systemOf } from './systems.js';

type Texts = Pick<DocumentScope, 'references'>;

/** Senders put these where a code belongs, beside or instead of a `nullFlavor`. */
const NULL_CODE = /^(NI|UNK|NA|N\/A|OTH|NASK|ASKU|NAV|null)$/i;
const NULL_FLAVORS = '2.16.840.1.113883.5.1008';
/** For qualifiers that come without a name. */
const QUALIFIERS: Record<string, string> = {
  7771000: 'left',
  24028007: 'right',
  51440002: 'bilateral',
  415684004: 'suspected',
};
const COMMENT = '48767-8';

function displayOf(element: Maybe): string | undefined {
  return nameIn(attribute(element, 'displayName'));
}

function codingOf(element: XmlElement): Coding | undefined {
  const [code, root] = [attribute(element, 'code'), attribute(element, 'codeSystem')];
  if (!code || root === NULL_FLAVORS || NULL_CODE.test(code)) return undefined;
  // A code beside a `nullFlavor` may be a leftover of the sender's template, so it needs a name to count.
  const display = displayOf(element);
  return isNull(element) && !display ? undefined : { system: systemOf(root), code, display };
}

/** A coded value with its translations and the sender's own words. */
export function conceptOf(element: Maybe, { references }: Texts): CodeableConcept | undefined {
  if (!element) return undefined;
  const spellings = [element, ...all(element, 'translation')];
  const coding = spellings.flatMap((each) => codingOf(each) ?? []);
  const uncoded = spellings.find((each) => !codingOf(each) && displayOf(each));
  const isNamed = coding.some(({ display }) => display);
  const text = references.textOf(first(element, 'originalText')) ?? (isNamed ? undefined : displayOf(uncoded));
  return coding.length || text ? qualified({ coding, text }, element) : undefined;
}

/** A code says "kidney", and only its qualifier says which. FHIR has no place for that but the name. */
export function qualified(concept: CodeableConcept, element: Maybe): CodeableConcept {
  const name = nameOf(concept);
  if (!name || !element?.children.length) return concept;
  const qualifiers = all(element, 'qualifier', 'value')
    .flatMap((value) => displayOf(value) ?? lookUp(QUALIFIERS, codeAt(value)) ?? [])
    .map((words) => withoutSemanticTag(words).toLowerCase())
    .filter((words) => !says(name, words));
  return qualifiers.length ? { ...concept, text: joined([name, ...qualifiers]) } : concept;
}

/** Gives a concept that has no words those of `fallback`. */
export function named(concept: CodeableConcept | undefined, fallback?: string): CodeableConcept | undefined {
  return nameOf(concept) || !fallback ? concept : { ...concept, text: fallback };
}

export function nameOf(concept?: CodeableConcept): string | undefined {
  return concept?.text ?? concept?.coding?.find(({ display }) => display)?.display;
}

export function hasCode(concept: CodeableConcept | undefined, ...codes: string[]): boolean {
  return !!concept?.coding?.some(({ code = '' }) => codes.includes(code));
}

/** Whether a concept names something, rather than filling a place that the sender had to fill. */
export function isSomething(concept?: CodeableConcept): concept is CodeableConcept {
  return !!concept && (!!concept.coding?.length || !isPlaceholder(concept.text ?? ''));
}

/** What a statement is about: the concept in `element`, with the statement's own text where that has no words. */
export function subjectMatter(statement: XmlElement, element: Maybe, texts: Texts): CodeableConcept | undefined {
  const text = texts.references.textOf(first(statement, 'text')) ?? '';
  // Some senders point at a row's first cell, whatever it holds.
  const concept = named(conceptOf(element, texts), /\p{L}/u.test(withoutDates(text)) ? text : undefined);
  return isSomething(concept) ? concept : undefined;
}

/** The `value` of each observation, as for reasons and reactions. */
export function valuesOf(observations: XmlElement[], texts: Texts): CodeableConcept[] {
  return observations.flatMap((each) => subjectMatter(each, first(each, 'value'), texts) ?? []);
}

/** A code of one of HL7's own systems. */
export function hl7Concept(system: string, code: string | undefined): CodeableConcept | undefined {
  return code ? { coding: [{ system: HL7 + system, code }] } : undefined;
}

/** The comments on a statement. */
export function notesOf(statement: Maybe, { references }: Texts): Annotation[] {
  return related(statement)
    .filter((each) => codeAt(each, 'code') === COMMENT)
    .flatMap((comment) => references.textOf(first(comment, 'text')) ?? [])
    .map((text) => ({ text }));
}

/** Whether a statement holds others that say something, beyond comments and those that are `mapped`. */
export function holdsMore(statement: XmlElement, mapped: XmlElement[] = []): boolean {
  const saysSomething = (each: XmlElement): boolean =>
    codeAt(each, 'code') !== COMMENT && !isNull(each) && (!!first(each, 'text') || !isNull(first(each, 'value')));
  return related(statement).some((each) => !mapped.includes(each) && saysSomething(each));
}
