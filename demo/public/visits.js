import { serializeResult } from '/core.js';

const create = (tag, properties) => Object.assign(document.createElement(tag), properties);

/** Has the backend check and keep a visit. It rejects unless that has happened. */
export async function store(id, { result, review, form }) {
  const values = [...new FormData(form)];
  // What autofill wrote comes from the records again next time. Only the rest has to be put back.
  const typed = values.filter(([name]) => !/complete$/.test(form.elements[name].dataset?.shlFilled));
  const body = JSON.stringify({
    result: serializeResult(result),
    review,
    form: Object.fromEntries(values),
    typed: Object.fromEntries(typed.filter(([name, value]) => value || form.elements[name].dataset?.restored)),
  });
  const response = await fetch(`/visits/${id}`, { method: 'PUT', body, redirect: 'error' });
  if (!response.ok) throw new Error(`The backend answered ${response.status}.`);
}

function reviewText({ review, unreviewed }) {
  if (!review) return unreviewed ? 'Not reviewed' : 'Nothing to review';
  return unreviewed ? `Review begun by ${review.by}, ${unreviewed} left` : `Review finished by ${review.by}`;
}

/** Lists the people who have come in `#queue`, each as the element that `choice` makes. */
export async function showQueue(choice) {
  const response = await fetch('/queue');
  if (!response.ok) throw new Error(`The backend answered ${response.status}.`);
  const items = (await response.json()).map((person) => {
    const time = new Date(person.at).toLocaleString([], { dateStyle: 'short', timeStyle: 'short' });
    const facts = [
      person.birthDate && `Born ${person.birthDate}`,
      time,
      reviewText(person),
      person.isIncomplete && 'Something that they brought did not open',
    ];
    const item = create('li');
    item.append(
      Object.assign(choice(person), { textContent: person.name ?? 'No name' }),
      create('small', { textContent: facts.filter(Boolean).join(' · ') }),
    );
    return item;
  });
  const queue = document.querySelector('#queue');
  // Drawing it again would take the focus away from whoever is in it.
  if (queue.textContent !== items.map(({ textContent }) => textContent).join('')) queue.replaceChildren(...items);
}
