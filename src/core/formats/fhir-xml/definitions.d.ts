/**
 * The elements of each FHIR R4 type, with a nested one under its path, such as `Bundle.entry`. An element has the name
 * of its type, or `number`, `boolean`, `xhtml`, or nothing for text. A list adds `*`. The build writes this module.
 */
export declare const DEFINITIONS: Readonly<Record<string, Readonly<Record<string, string>>>>;
