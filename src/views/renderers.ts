import { html } from 'lit';
import { guard } from 'lit/directives/guard.js';
import { lookUp } from '../core/base/json.js';
import type { HealthRecord } from '../core/base/types.js';
import type { Entry, RecordView } from '../core/display/model.js';
import type { RecordContext } from './context.js';
import { noticeList } from './parts.js';

/** What a renderer of yours is called with. */
export interface RenderInput {
  /** The record that is being drawn. */
  record: HealthRecord;
  /** The same record in words. */
  view: RecordView;
  /** The entry to draw, where the renderer is for a resource type. Its `resource` is the FHIR. */
  entry?: Entry;
  /** The reader's language, as a tag such as `es-MX`. */
  lang: string;
}

/** Returns a node, a Lit template or text (never parsed as HTML). `undefined` leaves it to the standard view. */
export type Renderer = (input: RenderInput) => unknown;

/** By kind of record (`insurance`) or by resource type (`Observation`). */
export type Renderers = Readonly<Record<string, Renderer>>;

/** One of our own views, which also gets what the templates share. */
export type StandardRenderer = (context: RecordContext, entry?: Entry) => unknown;

/** The one door for every kind and type: the page's renderer if it has one that works, and otherwise ours. */
export function rendered(key: string, standard: StandardRenderer, context: RecordContext, entry?: Entry): unknown {
  const { renderers = {}, record, view, language, t } = context;
  const own = lookUp(renderers, key);
  if (!own) return standard(context, entry);
  try {
    const output = own({ record, view, entry, lang: language.tag });
    // A renderer that makes nodes makes new ones each time, which would lose their focus and state.
    return output === undefined
      ? standard(context, entry)
      : output instanceof Node
        ? guard([own, view, entry], () => output)
        : output;
  } catch {
    return html`${noticeList([{ text: t('rendererFailed'), tone: 'caution' }])} ${standard(context, entry)}`;
  }
}
