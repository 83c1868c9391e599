import { describeSignature } from '../../core/card/verdict.js';
import { isLooseFile } from '../../core/media-type.js';
import { personName } from '../../core/record/datatypes.js';
import { areDifferentPeople } from '../../core/record/different-people.js';
import type { kindWords } from '../../core/record/health-record.js';
import { interpret } from '../../core/record/interpret.js';
import type { KeyOf } from '../../core/text/words.js';
import type { OpenResult } from '../../core/types.js';

/** All that a public screen may know of a result. Even a sender's title or a link's label can name a diagnosis. */
export interface Arrival {
  names: string[];
  kinds: KeyOf<typeof kindWords>[];
  extras: ('files' | 'access')[];
  cautions: ('severalPeople' | 'incomplete' | 'rejected')[];
}

export function arrivalOf({ records, files, problems, access }: OpenResult): Arrival {
  const views = records.map((record) => interpret(record, {}));
  const patients = views.flatMap(({ patient }) => patient ?? []);
  const people = patients.filter((patient, at) =>
    patients.slice(0, at).every((other) => areDifferentPeople(patient, other)),
  );
  return {
    names: people.map(({ entry }) => personName(entry.resource?.name)).filter(Boolean),
    kinds: [...new Set(records.map(({ kind }) => kind as KeyOf<typeof kindWords>))],
    extras: thoseThatHold({ files: files.some(isLooseFile), access }),
    cautions: thoseThatHold({
      severalPeople: people.length > 1 || views.some(({ sections }) => sections.some(({ about }) => about)),
      incomplete: problems.length,
      rejected: records.some((record) => describeSignature(record)?.isRejected),
    }),
  };
}

function thoseThatHold<Key extends string>(facts: Record<Key, unknown>): Key[] {
  return (Object.keys(facts) as Key[]).filter((key) => facts[key]);
}
