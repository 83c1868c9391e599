/** The demo's pages, as [path, name]. Each one loads this script and has a `<nav>`. */
const PAGES = [
  ['/', 'Read'],
  ['/intake', 'Intake'],
  ['/kiosk', 'Kiosk'],
  ['/ehr', 'EHR'],
  ['/share', 'Share'],
  ['/brands', 'Brands'],
  ['/playground', 'Playground'],
];

for (const [href, textContent] of PAGES) {
  const ariaCurrent = href === location.pathname.replace(/(index)?\.html$/, '') ? 'page' : null;
  document.querySelector('nav').append(Object.assign(document.createElement('a'), { href, textContent, ariaCurrent }));
}
