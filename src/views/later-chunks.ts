import { lazy } from './lazy.js';

/** Search, sorting and details: what only follows a person's action. */
export const toolsChunk = lazy(() => import('./tools.js'));
/** Charts, which follow the text onto the screen. */
export const trendChunk = lazy(() => import('./trend.js'));
