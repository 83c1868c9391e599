import { loaded } from '../../core/base/problems.js';
import type { OpenResult } from '../../core/base/types.js';
import type { ResultPane } from './result-pane.js';
import type { ViewerSources } from './sources.js';
import type { ShlViewer } from './viewer.js';

export async function paneFor(
  viewer: ShlViewer,
  sources: ViewerSources,
  result: OpenResult,
  previous?: ResultPane,
): Promise<ResultPane> {
  const [{ ResultPane }] = await Promise.all([loaded(import('./result-pane.js')), viewer.localize.ready]);
  const pane = new ResultPane(viewer, sources, result, previous);
  await pane.prepare();
  return pane;
}
