// What axe does not check. Each function stands alone, so that it can be sent to a page, and takes every element there.

/** WCAG 1.4.11: a field's edge, a focus ring, an icon, a chart's line and a pressed button's mark each need 3:1. */
export function faintParts(all) {
  const pen = new OffscreenCanvas(1, 1).getContext('2d', { willReadFrequently: true });
  const luminance = (layers) => {
    for (const colour of ['#fff', ...layers]) Object.assign(pen, { fillStyle: colour }).fillRect(0, 0, 1, 1);
    const linear = (value) => (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4);
    const [red, green, blue] = [...pen.getImageData(0, 0, 1, 1).data].map((value) => linear(value / 255));
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
  };
  const parentOf = (element) => element.assignedSlot ?? element.parentElement ?? element.getRootNode().host;
  const behind = (element) =>
    element ? [...behind(parentOf(element)), getComputedStyle(element).backgroundColor] : [];
  const faults = new Set();
  const check = (element, what, colours, { ground = behind(parentOf(element)), least = 3 } = {}) => {
    const ratios = colours.map((colour) => {
      const [one, other] = [luminance(ground), luminance([...ground, colour])];
      return (Math.max(one, other) + 0.05) / (Math.min(one, other) + 0.05);
    });
    const best = Math.max(1, ...ratios);
    if (best < least) faults.add(`the ${what} of ${element.localName}.${element.classList} has ${best.toFixed(1)}:1`);
  };

  const focused = all.findLast((element) => element.matches(':focus'));
  const tried = new Set();
  for (const element of all.filter((each) => each.checkVisibility() && !each.matches(':disabled'))) {
    const style = getComputedStyle(element);
    const edges = [style.backgroundColor, ...(parseFloat(style.borderTopWidth) ? [style.borderTopColor] : [])];
    if (element.matches('[data-shl-filled]')) check(element, 'mark', style.boxShadow.match(/^\w+\(.*?\)/) ?? []);
    if (element.getRootNode() === document) continue;
    if (element.matches('input:not([type=checkbox], [type=radio], [type=range]), select, [aria-pressed=true]'))
      check(element, 'edge', edges);
    // It is text, but axe passes it over.
    if (element.placeholder)
      check(element, 'placeholder', [getComputedStyle(element, '::placeholder').color], {
        ground: behind(element),
        least: 4.5,
      });
    if (element.matches('svg *') && style.stroke !== 'none') check(element, 'line', [style.stroke]);
    const kind = `${element.localName} ${element.classList} ${behind(parentOf(element))}`;
    if (element.tabIndex < 0 || tried.has(kind)) continue;
    tried.add(kind);
    element.blur();
    const before = style.outline;
    element.focus({ focusVisible: true, preventScroll: true });
    const hasRing = style.outlineStyle !== 'none' && style.outline !== before;
    if (element.matches(':focus')) check(element, 'focus ring', hasRing ? [style.outlineColor] : []);
    element.blur();
  }
  focused?.focus({ preventScroll: true });
  return [...faults];
}

/** WCAG 1.4.12: with the widest spacing that a reader may ask for, no text is cut off or lies over other text. */
export function crampedText(all) {
  const spacing = new CSSStyleSheet();
  spacing.replaceSync(`p { margin-block-end: 2em !important }
    * { line-height: 1.5 !important; letter-spacing: 0.12em !important; word-spacing: 0.16em !important }`);
  const roots = all.flatMap(({ shadowRoot }) => shadowRoot ?? []);
  for (const root of roots) root.adoptedStyleSheets.push(spacing);

  const parentOf = (element) => element.assignedSlot ?? element.parentElement ?? element.getRootNode().host;
  const pathOf = (element) => (element ? [element, ...pathOf(parentOf(element))] : []);
  const SLACK = 1.5;
  const faults = new Set();
  const lines = [];
  // A PDF's text is an invisible layer over its picture.
  const isRead = (element) => element.checkVisibility() && !element.closest('.unseen, .sheet, option, svg');
  for (const element of all.filter((each) => each.getRootNode() !== document && isRead(each))) {
    for (const node of [...element.childNodes].filter((each) => each instanceof Text && each.data.trim())) {
      const text = `“${node.data.trim().slice(0, 30)}”`;
      const path = pathOf(element).map((box) => ({ box, style: getComputedStyle(box) }));
      // Text in a box that scrolls or stays in view meets only its own neighbours.
      const layer = path.findIndex(({ style }) => /auto|fixed|sticky/.test(style.overflowY + style.position));
      const bounds = (layer < 0 ? path : path.slice(0, layer))
        .filter(({ box, style }) => box.matches('button, .frame') || /hidden|clip/.test(style.overflow))
        .map(({ box }) => box.getBoundingClientRect());
      const range = new Range();
      range.selectNode(node);
      for (const line of [...range.getClientRects()].filter(({ width }) => width > 2 * SLACK)) {
        const beyond = (box) =>
          Math.max(box.left - line.left, line.right - box.right, box.top - line.top, line.bottom - box.bottom);
        if (bounds.some((box) => beyond(box) > SLACK)) faults.add(`${text} leaves its box`);
        lines.push({ text, line, layer: path[layer]?.box });
      }
    }
  }
  lines.sort((one, other) => one.line.top - other.line.top);
  for (const [at, one] of lines.entries()) {
    for (let next = at + 1; lines[next]?.line.top < one.line.bottom - SLACK; next++) {
      const { line, layer, text } = lines[next];
      const shared = Math.min(line.right, one.line.right) - Math.max(line.left, one.line.left);
      if (layer === one.layer && shared > SLACK) faults.add(`${one.text} lies over ${text}`);
    }
  }
  for (const root of roots) root.adoptedStyleSheets.pop();
  return [...faults].map((fault) => `with wide spacing, ${fault}`);
}

/** WCAG 1.4.13 is met where neither hovering nor focus shows anything, but for the browser's own tooltips. */
export function shownOnHover(all) {
  const rulesOf = ({ cssRules = [] }) => [...cssRules].flatMap((rule) => [rule, ...rulesOf(rule)]);
  const sheets = new Set(all.flatMap(({ shadowRoot }) => [...(shadowRoot?.adoptedStyleSheets ?? [])]));
  return [...sheets]
    .flatMap(rulesOf)
    .filter(({ selectorText = '' }) => /:(hover|focus)/.test(selectorText))
    .filter(({ style }) => [...style].some((name) => !/^(outline|background|text-decoration)/.test(name)))
    .map(({ selectorText }) => `${selectorText} does more than decorate`);
}
