import { isLooseFile } from '../../core/base/media-type.js';
import type { AccessGrant, OpenResult } from '../../core/base/types.js';
import type { ViewContext } from '../context.js';
import { accessView } from './access.js';
import { filesView } from './enclosures.js';

/** What a link holds beside its records. */
export function othersView(
  { files, records, access = [] }: OpenResult,
  context: ViewContext,
  run: (grant: AccessGrant, query: string) => void,
): unknown[] {
  const loose = files.filter(isLooseFile);
  const isBesideCards = records.some(({ signature }) => signature);
  return [
    loose.length ? filesView(loose, isBesideCards, context) : undefined,
    ...access.map((grant) => accessView(grant, (query) => run(grant, query), context)),
  ];
}
