import { build } from 'esbuild';

/** Every file that went into such a bundle. Rollup does not see them, and the list of what is bundled must. */
export const prebundledFiles = new Set();

/** Bundles with esbuild, for code that Rollup is to take as one module or as text. */
export async function prebundle(options) {
  const { outputFiles, metafile } = await build({ bundle: true, write: false, metafile: true, ...options });
  for (const file of Object.keys(metafile.inputs)) prebundledFiles.add(file);
  return outputFiles[0].text;
}
