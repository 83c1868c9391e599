const share = document.querySelector('shl-share');
share.addEventListener('shl-share', ({ detail }) => {
  Object.assign(document.querySelector('#receive'), { href: detail.link, hidden: false });
});
// The record is invented. A real portal keeps these values, which hold the links' keys, as carefully as the record.
share.linkStore = {
  get: (id) => sessionStorage.getItem(`link-${id}`),
  set: (id, value) => sessionStorage.setItem(`link-${id}`, value),
};
share.bundle = await (await fetch('/summary.json')).json();
