import type { Bytes } from '../base/bytes.js';
import type { ShlError, ShlWarning } from '../base/error.js';
import { FHIR_JSON, HEALTH_CARD } from '../base/media-type.js';
import type { OpenedFile, OpenResult } from '../base/types.js';
import type { ParsedLink } from '../link/payload.js';
import type { Content } from './content.js';

/** What a reader found in a file. Nothing in it has been fetched or verified. */
export interface Reading {
  contents: Content[];
  /** What the result keeps, as received. */
  files: OpenedFile[];
  /** Parts that failed while others were read. */
  problems?: ShlError[];
  warnings?: ShlWarning[];
  /** Its reader has counted it against the limits. */
  isCounted?: boolean;
  /** What is known of the link that the files once came by. */
  origin?: Pick<OpenResult, 'link' | 'updates'>;
}

export interface LinkInput {
  link: ParsedLink;
  problems: ShlError[];
  passcode?: string;
  /** The passcode may not be meant for this link, so its host gets it only by asking. */
  isOnlyIfAsked?: boolean;
}

/** A link to fetch, or content that is already here. */
export type Input = LinkInput | Reading;

/** The reading of one JSON file. A file with an access token is never kept. */
export function readingOf(contents: Content[], bytes: Bytes): Reading {
  const [first] = contents;
  const contentType = first?.type === 'cards' ? HEALTH_CARD : FHIR_JSON;
  return {
    contents: first?.type === 'fhir' && contents.length === 1 ? [{ ...first, bytes }] : contents,
    files: contents.some(({ type }) => type === 'access') ? [] : [{ contentType, bytes }],
  };
}

export function joinReadings(readings: Reading[]): Required<Omit<Reading, 'origin' | 'isCounted'>> {
  return {
    contents: readings.flatMap(({ contents }) => contents),
    files: readings.flatMap(({ files }) => files),
    problems: readings.flatMap(({ problems = [] }) => problems),
    warnings: readings.flatMap(({ warnings = [] }) => warnings),
  };
}
