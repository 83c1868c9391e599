import { useState, type ChangeEvent } from 'react';
import 'shl-elements/react';

export function App() {
  const [link, setLink] = useState('');
  const [opened, setOpened] = useState('');
  const [intake, setIntake] = useState({ name: '', gender: '', allergies: '' });
  const [medicines, setMedicines] = useState<string[]>([]);
  const resize = (length: number) => setMedicines((before) => Array.from({ length }, (_, at) => before[at] ?? ''));
  const bind = (name: keyof typeof intake) => ({
    value: intake[name],
    // Several fields change at once, so each update builds on the one before.
    onChange: ({ target: { value } }: ChangeEvent<HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement>) =>
      setIntake((before) => ({ ...before, [name]: value })),
  });
  return (
    <main>
      <shl-provider recipient="Northside Clinic">
        <label>
          Link <input value={link} onChange={(event) => setLink(event.target.value)} />
        </label>{' '}
        <output>{opened && `Opened: ${opened}`}</output>
        <shl-scanner for="record" />
        <shl-viewer id="record" src={link} onshl-open={(event) => setOpened(event.detail.link?.label ?? 'a record')} />
        <shl-autofill for="record" onshl-fill={(event) => resize(event.detail.rows.medications)}>
          <form>
            <label>
              Name <input autoComplete="name" {...bind('name')} />
            </label>
            <fieldset>
              <legend>Gender</legend>
              {['female', 'male'].map((value) => (
                <label key={value}>
                  <input
                    type="radio"
                    name="gender"
                    autoComplete="sex"
                    {...bind('gender')}
                    value={value}
                    checked={intake.gender === value}
                  />{' '}
                  {value}
                </label>
              ))}
            </fieldset>
            <label>
              Allergies <textarea data-shl="allergies" {...bind('allergies')} />
            </label>
            {medicines.map((name, at) => (
              <label key={at}>
                Medicine {at + 1}{' '}
                <input
                  data-shl={`medications.${at}.name`}
                  value={name}
                  onChange={({ target: { value } }) =>
                    setMedicines((before) => before.map((each, place) => (place === at ? value : each)))
                  }
                />
              </label>
            ))}
          </form>
        </shl-autofill>
        <pre>{JSON.stringify(intake)}</pre>
        <p id="medicines">{medicines.join('; ')}</p>
      </shl-provider>
    </main>
  );
}
