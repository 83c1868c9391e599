import { groupBy, memoized } from '../../core/base/collections.js';
import { isLooseFile } from '../../core/base/media-type.js';
import type { OpenResult, RecordKind } from '../../core/base/types.js';
import { describeSignature } from '../../core/card/verdict.js';
import { comparePeople } from '../../core/clinical/identity/compare-people.js';
import { subjectOf } from '../../core/clinical/subjects.js';
import { identitySourceOf } from '../../core/fhir/given-identity.js';
import { personName } from '../../core/fhir/names.js';

/** All that a public screen may know of a result. Even a sender's title or a link's label can name a diagnosis. */
export interface Arrival {
  names: string[];
  /** With how many records there are of each. */
  kinds: Map<RecordKind, number>;
  extras: ('files' | 'access' | 'typed' | 'license')[];
  cautions: ('severalPeople' | 'rejected')[];
}

export const arrivalOf = memoized(({ records, files, access }: OpenResult): Arrival => {
  const subjects = records.map(subjectOf);
  const patients = subjects.map(({ patient }) => patient).filter((patient) => !!patient);
  const people = patients.filter((patient, at) =>
    patients.slice(0, at).every((other) => comparePeople(patient, other).agreement === 'different'),
  );
  const sources = records.map(identitySourceOf);
  return {
    names: people.map(({ name }) => personName(name)).filter(Boolean),
    kinds: new Map(
      [
        ...groupBy(
          records.filter((record) => !identitySourceOf(record)),
          ({ kind }) => kind,
        ),
      ].map(([kind, { length }]) => [kind, length]),
    ),
    extras: thoseThatHold({
      typed: sources.includes('typed'),
      license: sources.includes('license'),
      files: files.some(isLooseFile),
      access,
    }),
    cautions: thoseThatHold({
      severalPeople: people.length > 1 || subjects.some(({ namesOthers }) => namesOthers),
      rejected: records.some((record) => describeSignature(record)?.isRejected),
    }),
  };
});

function thoseThatHold<Key extends string>(facts: Record<Key, unknown>): Key[] {
  return (Object.keys(facts) as Key[]).filter((key) => facts[key]);
}
