import { readdirSync, readFileSync } from 'node:fs';
import { prebundledFiles } from './prebundle.js';

/** Packages whose files are copied in, so that no bundler sees them. */
const COPIED = ['node_modules/dejavu-fonts-ttf', 'node_modules/pdfjs-dist', 'node_modules/zxing-wasm'];
const FURTHER_LICENSES = ['node_modules/pdfjs-dist/wasm', 'node_modules/pdfjs-dist/standard_fonts'];

const manifestIn = (folder) => JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));

/**
 * Says whose code is in `dist`. Minifying drops their notices, so their licences go into one file. An audit of the
 * lockfile cannot see them, so their versions go into a CycloneDX bill of materials.
 */
export function licenses() {
  return {
    name: 'licenses',
    generateBundle(_, bundle) {
      const files = [...Object.values(bundle).flatMap(({ moduleIds = [] }) => moduleIds), ...prebundledFiles];
      const folders = [...new Set([...files.flatMap(packageFolderOf), ...COPIED])].sort();
      const emit = (fileName, source) => this.emitFile({ type: 'asset', fileName, source });
      emit('THIRD-PARTY-LICENSES.txt', [...folders, ...FURTHER_LICENSES].map(noticeOf).join('\n\n'));
      emit('sbom.cdx.json', JSON.stringify(billOfMaterials(folders), undefined, 2));
    },
  };
}

/** The innermost package, since one may hold its own version of another. */
function packageFolderOf(file) {
  return /node_modules\/(.*node_modules\/)?(@[^/]+\/)?[^/]+/.exec(file.replaceAll('\\', '/'))?.[0] ?? [];
}

function noticeOf(folder) {
  const texts = readdirSync(folder)
    .filter((file) => /^(licen[sc]e|notice)/i.test(file))
    .map((file) => readFileSync(`${folder}/${file}`, 'utf8').trim());
  const name = folder.replace(/.*node_modules\//, '');
  return `==== ${name} ====\n\n${texts.join('\n\n') || `Licence: ${manifestIn(folder).license}`}`;
}

function billOfMaterials(folders) {
  const components = new Map(folders.map(componentIn).map((component) => [component.purl, component]));
  return {
    bomFormat: 'CycloneDX',
    specVersion: '1.5',
    version: 1,
    metadata: { component: componentIn('.') },
    components: [...components.values()],
  };
}

function componentIn(folder) {
  const { name, version, license } = manifestIn(folder);
  const purl = `pkg:npm/${name.replace('@', '%40')}@${version}`;
  return { type: 'library', name, version, purl, ...(license && { licenses: [{ license: { name: license } }] }) };
}
