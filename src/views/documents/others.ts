import { isLooseFile } from '../../core/base/media-type.js';
import type { AccessGrant, OpenResult } from '../../core/base/types.js';
import type { ViewContext } from '../context.js';
import { accessView } from './access.js';
import { filesView } from './enclosures.js';

/** What a link holds beside its records. */
export function othersView(
  result: OpenResult,
  context: ViewContext,
  run: (grant: AccessGrant, query: string) => void,
): unknown[] {
  const { files, access = [] } = result;
  const loose = files.filter(isLooseFile);
  return [
    loose.length ? filesView(loose, result, context) : undefined,
    ...access.map((grant) => accessView(grant, (query) => run(grant, query), context)),
  ];
}
