const READABLE = 4.5; // WCAG 2.2 AA, for text

/** What is wrong with an accent, if anything. `backgrounds` holds the colour behind it in each scheme that may apply. */
export function accentWarning(accent, backgrounds) {
  if (!accent) return '';
  if (!CSS.supports('color', accent)) return `“${accent}” is not a colour.`;
  const faults = Object.entries(backgrounds).flatMap(([scheme, background]) => {
    const ratio = contrast(luminance(background, resolved(accent, scheme)), luminance(background));
    return ratio < READABLE ? `${Math.floor(ratio * 10) / 10}:1 in the ${scheme} scheme` : [];
  });
  if (!faults.length) return '';
  const advice = faults.length < Object.keys(backgrounds).length ? ' Keep to the other scheme, or change it.' : '';
  return `This accent is hard to read: its contrast is ${faults.join(' and ')}. Text needs ${READABLE}:1.${advice}`;
}

/** A colour may depend on the scheme, as `light-dark()` and `LinkText` do. */
function resolved(color, colorScheme) {
  const probe = document.body.appendChild(document.createElement('span'));
  Object.assign(probe.style, { color, colorScheme });
  const computed = getComputedStyle(probe).color;
  probe.remove();
  return computed;
}

/** Of colours painted over each other. A canvas reads any notation, and blends what is translucent. */
function luminance(...layers) {
  const canvas = document.createElement('canvas').getContext('2d');
  for (const layer of layers) Object.assign(canvas, { fillStyle: layer }).fillRect(0, 0, 1, 1);
  const [red, green, blue] = Array.from(canvas.getImageData(0, 0, 1, 1).data, (byte) => linear(byte / 255));
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

const linear = (channel) => (channel <= 0.04045 ? channel / 12.92 : ((channel + 0.055) / 1.055) ** 2.4);
const contrast = (one, other) => (Math.max(one, other) + 0.05) / (Math.min(one, other) + 0.05);
