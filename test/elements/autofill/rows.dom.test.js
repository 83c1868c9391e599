import { expect } from '@open-wc/testing';
import { reconcileRecords, reviewRecords } from '../../../dist/core.js';
import { allergy, chart, problem, taking } from '../../support/charts.js';
import { deepAll, deepText, heard, mount, until } from '../../support/mount.js';

const tick = () => new Promise((resolve) => setTimeout(resolve));
const reacting = (name, text) => allergy(name, { reaction: [{ manifestation: [{ text }] }] });

/** A form of `count` rows, each a name and one more cell. */
async function rowsOf(list, column, count, ...entries) {
  const cells = Array.from({ length: count }, (_, at) =>
    ['name', column].map((each) => `<input aria-label="${each} ${at}" data-shl="${list}.${at}.${each}">`).join(''),
  );
  const autofill = await mount(
    `<shl-autofill for="record"><form>${cells.join('')}</form></shl-autofill><shl-viewer id="record"></shl-viewer>`,
  );
  const [form, viewer] = [autofill.firstElementChild, autofill.nextElementSibling];
  const fills = heard(autofill, 'shl-fill');
  await viewer.open(chart(...entries));
  await until(() => fills.length);
  const settle = () => tick().then(tick).then(tick);
  const type = (at, value) => {
    form[at].focus();
    form[at].value = value;
    form[at].dispatchEvent(new Event('input', { bubbles: true }));
    return settle();
  };
  const leave = () => {
    const field = document.activeElement;
    field.blur();
    // A window in the background sends none.
    field.dispatchEvent(new FocusEvent('focusout', { bubbles: true }));
    return settle();
  };
  await settle();
  return {
    form,
    viewer,
    settle,
    type,
    leave,
    enter: (at, value) => type(at, value).then(leave),
    values: () => [...form].map(({ value }) => value),
    notices: () => deepAll(autofill, '[part=notice]').map(deepText).join('\n'),
  };
}

/** Gives a function that reviews the open records afresh, with these decisions by the items' names. */
function reviewer({ viewer, settle }, list) {
  const { records } = viewer.result;
  const { items } = reconcileRecords(records)[0][list];
  return (decisions) => {
    const made = Object.entries(decisions).map(([name, action]) => ({
      action,
      item: items.find((item) => item.name === name).id,
      note: 'Asked',
    }));
    viewer.review = made.length ? reviewRecords(records, made, { by: 'A. Nurse' }) : undefined;
    return settle();
  };
}

describe('a row', () => {
  const allergies = (count) =>
    rowsOf('allergies', 'reaction', count, reacting('Ampicillin', 'Rash'), reacting('Penicillin G', 'Hives'));

  it('gives up its item when another name is typed, which moves once the person has left', async () => {
    const { type, leave, values, notices } = await allergies(3);
    for (const begun of ['', 'Pe']) {
      await type(2, begun);
      expect([values().slice(2), notices()]).to.eql([[begun, 'Hives', '', ''], '']);
    }
    await type(2, 'Peanut');
    expect(values().slice(2)).to.eql(['Peanut', '', '', '']);
    await leave();
    expect([values().slice(2), notices()]).to.eql([['Peanut', '', 'Penicillin G', 'Hives'], '']);
    await type(2, 'Penicillin G');
    await leave();
    expect([values().slice(2), notices()]).to.eql([['Penicillin G', 'Hives', '', ''], '']);
  });

  it('names the item that has nowhere to go, and what was entered for it', async () => {
    const { enter, values, notices } = await allergies(2);
    await enter(3, 'Anaphylaxis');
    await enter(2, 'Latex');
    expect(values().slice(2)).to.eql(['Latex', 'Anaphylaxis']);
    expect(notices())
      .to.include('no row left for: Penicillin G')
      .and.include('reaction 1: entered for Penicillin G, which is no longer in this row');
  });

  it('stays empty once a person has emptied its name, and its item is named', async () => {
    const { enter, values, notices } = await allergies(3);
    await enter(2, '');
    expect([values().slice(2).join(''), notices()]).to.eql(['', 'name 1: in the record, but in no row: Penicillin G']);
  });

  it('is kept for an item that was removed, while it holds a correction', async () => {
    const page = await allergies(3);
    const review = reviewer(page, 'allergies');
    await page.enter(3, 'Anaphylaxis');
    await review({ 'Penicillin G': 'remove' });
    expect(page.notices()).to.equal('reaction 1: entered for Penicillin G, which the list no longer has.');
    await review({});
    expect([page.values().slice(2), page.notices()]).to.eql([['Penicillin G', 'Anaphylaxis', '', ''], '']);
  });

  it('keeps its item and its doubt under a shorter name, and says when the list has lost it', async () => {
    const name = 'clindamycin 300 mg capsule';
    const page = await rowsOf('medications', 'strength', 2, taking(name, 'daily', { status: 'on-hold' }));
    await page.enter(0, 'Clindamycin');
    await page.viewer.add(chart(taking(name, 'daily')));
    await page.settle();
    expect([page.values(), page.notices()]).to.eql([
      ['Clindamycin', '300 mg', '', ''],
      `name 0: listed with a doubt, so ask the patient: ${name}`,
    ]);
    await reviewer(page, 'medications')({ [name]: 'stop' });
    expect(page.notices()).to.equal(`name 0: entered for ${name}, which the list no longer has.`);
  });

  for (const [list, entry, name, same, others] of [
    ['allergies', allergy, 'Penicillin G', ['penicillin', 'Penicilin', 'Penicillin (as a child)'], ['Penicillin V']],
    ['allergies', allergy, 'Latex', ['Latex gloves'], ['No latex', 'L']],
    ['medications', taking, 'Tylenol 500 mg tablet', ['Acetaminophen', 'Tylenol 500mg'], ['Tylenol 325 mg']],
    ['medications', taking, 'ceftriaxone 10 gram solution for injection', ['Ceftriaxone', 'Ceftri'], ['Cefazolin']],
    ['medications', taking, 'Prednisone 5 mg', [], ['Prednisolone']],
    ['medications', taking, 'Metoprolol tartrate 50 mg', ['Metoprolol'], ['Metoprolol succinate']],
    ['medications', taking, 'Amoxicillin / clavulanate', ['Augmentin'], ['Amoxicillin']],
    ['medications', taking, 'Insulin glargine', ['Lantus'], ['Insulin lispro']],
    ['problems', problem, 'Essential hypertension', ['HTN'], ['Hypotension', 'Pulmonary hypertension']],
  ]) {
    for (const typed of [...same, ...others]) {
      it(`of ${name} is ${same.includes(typed) ? 'still' : 'not'} its own as “${typed}”`, async () => {
        const { enter, values } = await rowsOf(list, 'date', 2, entry(name));
        await enter(0, typed);
        expect(values()[2]).to.equal(same.includes(typed) ? '' : name);
      });
    }
  }

  for (let seed = 1; seed <= 35; seed++) {
    it(`never comes apart from its item, whatever is typed and reviewed (seed ${seed})`, async () => {
      let state = seed * 7919;
      const pick = (choices) => choices[(state = (state * 48271) % 2147483647) % choices.length];
      const names = ['Codeine', 'Latex', 'Peanut'];
      const count = pick([2, 3, 4]);
      const page = await rowsOf('allergies', 'reaction', count, ...names.map((name) => reacting(name, `${name} sign`)));
      const review = reviewer(page, 'allergies');
      const [removed, steps, enteredFor] = [{}, [], new Map()];
      const rows = [...Array(count).keys()];
      const nameIn = (row) => names.find((name) => name.toLowerCase() === page.values()[2 * row].toLowerCase());
      const holds = (row) => page.values()[2 * row + 1] === `${nameIn(row)} sign`;
      for (let step = 0; step < 25; step++) {
        const [action, row, name] = [pick(['name', 'name', 'cell', 'review']), pick(rows), pick(names)];
        const typed = pick([name, name.toUpperCase(), 'Iodine', '']);
        steps.push([action, row, name, typed]);
        if (action === 'name') await page.enter(2 * row, typed);
        if (action === 'cell') {
          enteredFor.set(row, typed && holds(row) && nameIn(row));
          await page.enter(2 * row + 1, typed && `Typed ${step}`);
        }
        if (action === 'review') {
          if (removed[name]) delete removed[name];
          else removed[name] = 'remove';
          await review(removed);
        }
        const [values, notices] = [page.values(), page.notices()];
        const story = JSON.stringify({ steps, values, notices });
        for (const at of rows) {
          if (values[2 * at + 1].endsWith('sign')) expect(holds(at) && !removed[nameIn(at)], story).to.equal(true);
          const item = enteredFor.get(at);
          if (item && (item !== nameIn(at) || removed[item])) expect(notices, story).to.include(`entered for ${item}`);
        }
        for (const item of names.filter((each) => !removed[each] && !rows.map(nameIn).includes(each))) {
          expect(notices, story).to.match(new RegExp(`no row.*${item}`));
        }
      }
    });
  }
});
