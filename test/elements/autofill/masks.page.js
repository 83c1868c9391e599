// The page of masks.test.js: the same fields under each of three mask libraries.
import IMask from 'imask';
import Inputmask from 'inputmask';
import { createElement, useState } from 'react';
import { createRoot } from 'react-dom/client';
import { IMaskInput } from 'react-imask';

function ReactField({ mask, attributes: { autocomplete, ...attributes } }) {
  const [value, setValue] = useState('');
  window.state = value;
  return createElement(IMaskInput, { mask, value, onAccept: setValue, autoComplete: autocomplete, ...attributes });
}

function plainField(form, attributes) {
  const input = form.appendChild(document.createElement('input'));
  for (const [name, value] of Object.entries(attributes)) input.setAttribute(name, value);
  return input;
}

const MOUNTS = {
  imask: (form, mask, attributes) => IMask(plainField(form, attributes), { mask }),
  'imask, with its blanks shown': (form, mask, attributes) =>
    IMask(plainField(form, attributes), { mask, lazy: false }),
  inputmask: (form, mask, attributes) => Inputmask(mask.replaceAll('0', '9')).mask(plainField(form, attributes)),
  'react-imask': (form, mask, attributes) => createRoot(form).render(createElement(ReactField, { mask, attributes })),
};

window.addField = (library, mask, attributes) => {
  const form = document.createElement('form');
  document.querySelector('shl-autofill').replaceChildren(form);
  MOUNTS[library](form, mask, attributes);
};
