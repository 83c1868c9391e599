/** pdf.js's worker: as text for bundlers, and as the name of a file in the script-tag build. The build writes this module. */
declare const worker: { source?: string; file?: string };
export default worker;
