const create = (tag, properties) => Object.assign(document.createElement(tag), properties);
const samples = fetch('/samples.json').then((response) => response.json());

export const linkNamed = async (name) => (await samples).find(({ label }) => label === name).link;

/** Fills the page's list of samples. Choosing one opens it in `target`. */
export async function listSamples(target) {
  for (const { link, label, hint = '' } of await samples) {
    const code = create('shl-qr', { value: link });
    const open = create('button', { className: 'open', textContent: label });
    const show = create('button', { textContent: 'QR code', ariaLabel: `QR code: ${label}`, ariaExpanded: false });
    const sample = create('li');
    open.onclick = () => target.open(link).then(() => target.scrollIntoView({ block: 'nearest' }));
    show.onclick = () => {
      if (code.isConnected) code.remove();
      else sample.append(code);
      show.ariaExpanded = code.isConnected;
    };
    sample.append(open, show, create('small', { textContent: hint }));
    document.querySelector('#samples').append(sample);
  }
}
