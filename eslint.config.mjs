import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** The one-way flow: the folders under `src` that each one may import from, beside itself. */
const MAY_IMPORT = {
  core: ['locales'], // For `describeRecord`'s languages.
  qr: ['core'],
  pdf: ['core'],
  scan: ['core', 'pdf'],
  views: ['core', 'pdf'],
  export: ['core', 'locales'], // Translations take only types from the folders that they translate.
  share: ['core', 'qr'],
  ehr: ['core'],
  host: ['core'],
  elements: ['core', 'qr', 'pdf', 'scan', 'views', 'export', 'share', 'ehr', 'locales'],
  locales: ['core', 'qr', 'pdf', 'scan', 'views', 'export', 'share', 'ehr'],
  frameworks: ['elements'],
  testing: ['core', 'share', 'host'],
  cli: ['core', 'qr', 'pdf', 'scan', 'export', 'share', 'host'],
};
/** The same inside `core`, where the files at the top put the parts together and no folder imports them. */
const CORE_MAY_IMPORT = {
  base: [],
  fhir: ['base'],
  link: ['base'],
  formats: ['base', 'fhir', 'clinical'], // For `clinical/free-text`, so that the FHIR says what the screen does.
  card: ['base', 'link', 'fhir'],
  input: ['base', 'link', 'card', 'formats', 'fhir', 'clinical'],
  clinical: ['base', 'fhir'],
  display: ['base', 'fhir', 'formats', 'clinical'],
  forms: ['base', 'fhir', 'clinical', 'display', 'codes'],
  codes: ['base', 'link', 'fhir', 'clinical', 'display'],
  visit: ['base', 'link', 'fhir', 'input', 'clinical', 'open.js'],
};
const LAYERS = [
  [/.*\/src\/([^/]+)\//, MAY_IMPORT],
  [/.*\/src\/core\/([^/]+)/, CORE_MAY_IMPORT],
];
const WITHOUT_DOM = ['core', 'qr', 'export', 'share', 'host', 'testing', 'cli'];

/** Follows each relative import, static or dynamic, to the folder that it ends in. */
const oneWay = {
  create(context) {
    const here = new URL(`file:///${context.filename.replaceAll('\\', '/')}`);
    const check = ({ source }) => {
      if (!source?.value?.startsWith('.')) return;
      for (const [folder, allowed] of LAYERS) {
        const [own, target] = [here, new URL(source.value, here)].map((url) => folder.exec(url.pathname)?.[1]);
        if (target && target !== own && allowed[own]?.includes(target) === false) {
          context.report({ node: source, message: `${own} must not import from ${target}.` });
        }
      }
    };
    return { 'ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration': check };
  },
};

export default typescript.config(
  { ignores: ['**/dist', '**/.cache', 'examples/angular/src/shl-directives.ts'] },
  js.configs.recommended,
  { files: ['**/*.{js,mjs}'], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  { files: ['test/**/*.dom.test.js'], languageOptions: { globals: globals.mocha } },
  { files: ['{examples,test}/**/*.{ts,tsx}'], extends: [typescript.configs.recommended] },
  {
    files: ['src/**/*.ts'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { layers: { rules: { 'one-way': oneWay } } },
    rules: {
      'layers/one-way': 'error',
      'no-duplicate-imports': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      'no-restricted-imports': ['error', { patterns: ['lit/directives/unsafe-*', 'lit/directives/style-map.js'] }],
    },
  },
  {
    files: WITHOUT_DOM.map((folder) => `src/${folder}/**`),
    rules: { 'no-restricted-globals': ['error', 'window', 'document', 'navigator', 'location', 'localStorage'] },
  },
);
