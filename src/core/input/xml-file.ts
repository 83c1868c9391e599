import { utf8 } from '../base/bytes.js';
import type { JsonObject } from '../base/json.js';
import type { Budget } from '../base/limits.js';
import { CDA } from '../base/media-type.js';
import { failure, loaded } from '../base/problems.js';
import { decodeXml } from '../formats/xml/decode.js';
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
  const text = file.isGarbled ? decodeXml(file.bytes) : file.text;
  if (!text) throw failure('invalid-content.encoding');
  const converted = await (contentType === CDA ? fromCda(text, budget) : fromFhirXml(text, budget));
  const source = { contentType, bytes: file.bytes };
  return { contents: [{ type: 'fhir', ...converted, source }], files: [source] };
}

async function fromCda(text: string, { limits, countBytes }: Budget): Promise<Converted> {
  const { cdaToFhir } = await loaded(import('../formats/cda/convert.js'));
  return { resource: { ...cdaToFhir(text, limits, countBytes) } };
}

async function fromFhirXml(text: string, { limits }: Budget): Promise<Converted> {
  const { fhirXmlToJson } = await loaded(import('../formats/fhir-xml/convert.js'));
  const json = fhirXmlToJson(readXml(text, limits));
  return { resource: JSON.parse(json) as JsonObject, bytes: utf8(json) };
}
