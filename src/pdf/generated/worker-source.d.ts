/** pdf.js's worker as text, for bundlers. The script-tag build has it as a file instead. The build writes this module. */
declare const source: string | undefined;
export default source;
