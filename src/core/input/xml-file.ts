import { utf8 } from '../base/bytes.js';
import type { JsonObject } from '../base/json.js';
import type { Budget } from '../base/limits.js';
import { CDA } from '../base/media-type.js';
import { loaded } from '../base/problems.js';
import { decodeXml } from '../formats/charset.js';
import { formatWarning } from '../formats/problems.js';
import type { XmlElement } from '../formats/xml/element.js';
import { readXml } from '../formats/xml/parse.js';
import { xmlRecordType } from '../formats/xml/root.js';
import type { FhirContent } from './content.js';
import type { InputFile } from './input-file.js';
import type { Reading } from './reading.js';

type Converted = Pick<FhirContent, 'resource' | 'bytes'>;

/** Reads CDA or FHIR XML. Gives `undefined` for other XML, and for HTML. */
export async function readXmlFile(file: InputFile, budget: Budget): Promise<Reading | undefined> {
  const contentType = xmlRecordType(file.text);
  if (!contentType) return undefined;
  const { text, isDoubtful } = file.isGarbled ? decodeXml(file.bytes) : { text: file.text, isDoubtful: false };
  const { root, isMalformed } = readXml(text, budget.limits);
  const converted = await (contentType === CDA ? fromCda(root, budget) : fromFhirXml(root));
  const warnings = [
    ...(isMalformed ? [formatWarning('malformed-text')] : []),
    ...(isDoubtful ? [formatWarning('malformed-text.encoding')] : []),
  ];
  const source = { contentType, bytes: file.bytes };
  return { contents: [{ type: 'fhir', ...converted, source }], files: [source], warnings };
}

async function fromCda(root: XmlElement, { limits, countBytes }: Budget): Promise<Converted> {
  const { cdaToFhir } = await loaded(import('../formats/cda/convert.js'));
  return { resource: { ...cdaToFhir(root, limits, countBytes) } };
}

async function fromFhirXml(root: XmlElement): Promise<Converted> {
  const { fhirXmlToJson } = await loaded(import('../formats/fhir-xml/convert.js'));
  const json = fhirXmlToJson(root);
  return { resource: JSON.parse(json) as JsonObject, bytes: utf8(json) };
}
