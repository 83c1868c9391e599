const viewer = document.querySelector('shl-viewer');

document.querySelector('input').addEventListener('input', ({ target }) => (viewer.src = target.value));
viewer.addEventListener('shl-open', ({ detail }) => {
  document.querySelector('output').textContent = `Opened: ${detail.link?.label ?? 'a record'}`;
});

const form = document.querySelector('form');
form.addEventListener('input', () => {
  const data = new FormData(form);
  document.querySelector('#medicines').textContent = data.getAll('medicine').filter(Boolean).join('; ');
  data.delete('medicine');
  document.querySelector('pre').textContent = JSON.stringify(Object.fromEntries(data));
});
