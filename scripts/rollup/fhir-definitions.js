import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';

const MODULE = resolve('src/core/formats/fhir-xml/definitions.js');
const FOLDER = join(dirname(createRequire(import.meta.url).resolve('@medplum/definitions')), 'fhir/r4');

/** Every type has these, so the reader knows them without a table. */
const INHERITED = /^(Element|BackboneElement|Resource|DomainResource)\./;
const PRIMITIVES = {
  boolean: 'boolean',
  decimal: 'number',
  integer: 'number',
  positiveInt: 'number',
  unsignedInt: 'number',
  xhtml: 'xhtml',
};

function typeOf({ path, type = [], contentReference }) {
  if (contentReference) return contentReference.replace(/.*#/, '');
  const { code } = type[0];
  if (code === 'BackboneElement' || code === 'Element') return path;
  // A choice names its type in each document.
  return path.endsWith('[x]') ? '' : /^[A-Z]/.test(code) ? code : (PRIMITIVES[code] ?? '');
}

function definitions() {
  const elements = ['profiles-types', 'profiles-resources']
    .flatMap((file) => JSON.parse(readFileSync(join(FOLDER, `${file}.json`), 'utf8')).entry)
    .map(({ resource }) => resource)
    .filter(({ kind, derivation }) => /^(complex-type|resource)$/.test(kind) && derivation === 'specialization')
    .flatMap(({ snapshot }) => snapshot.element)
    .filter(({ path, base }) => path.includes('.') && !INHERITED.test(base?.path ?? path));
  const types = {};
  for (const element of elements) {
    const [, parent, name] = /(.*)\.(.*)/.exec(element.path);
    types[parent] ??= {};
    types[parent][name] = typeOf(element) + (/^[01]$/.test(element.max) ? '' : '*');
  }
  return types;
}

let source;

/** Writes the table that tells FHIR XML's lists, numbers and booleans, from the definitions that HL7 publishes. */
export function fhirDefinitions() {
  return {
    name: 'fhir-definitions',
    resolveId: (id, importer) => (importer && resolve(importer, '..', id) === MODULE ? MODULE : null),
    load: (id) => (id === MODULE ? (source ??= `export const DEFINITIONS = ${JSON.stringify(definitions())};`) : null),
  };
}
