import { JsonPipe } from '@angular/common';
import { Component, signal } from '@angular/core';
import { FormsModule } from '@angular/forms';
import 'shl-elements';
import { SHL_DIRECTIVES } from './shl-directives';

@Component({
  selector: 'app-root',
  imports: [FormsModule, JsonPipe, SHL_DIRECTIVES],
  template: `
    <main>
      <shl-provider recipient="Northside Clinic">
        <label>Link <input #field (input)="link.set(field.value)" /></label>
        <output>{{ opened() && 'Opened: ' + opened() }}</output>
        <shl-scanner for="record" />
        <shl-viewer id="record" [src]="link()" (shl-open)="opened.set($event.detail.link?.label ?? 'a record')" />
        <shl-autofill for="record" (shl-fill)="resize($event.detail.rows.medications)">
          <form>
            <label>Name <input autocomplete="name" name="name" [(ngModel)]="intake.name" /></label>
            <fieldset>
              <legend>Gender</legend>
              <!-- Angular can only be told that a group is empty through a button with no value. -->
              <label
                ><input type="radio" name="gender" autocomplete="sex" value="" [(ngModel)]="intake.gender" /> not
                given</label
              >
              <label
                ><input type="radio" name="gender" autocomplete="sex" value="female" [(ngModel)]="intake.gender" />
                female</label
              >
              <label
                ><input type="radio" name="gender" autocomplete="sex" value="male" [(ngModel)]="intake.gender" />
                male</label
              >
            </fieldset>
            <label
              >Allergies <textarea data-shl="allergies" name="allergies" [(ngModel)]="intake.allergies"></textarea>
            </label>
            @for (name of medicines(); track $index) {
              <label>
                Medicine {{ $index + 1 }}
                <input
                  [attr.data-shl]="'medications.' + $index + '.name'"
                  [name]="'medicine' + $index"
                  [(ngModel)]="medicines()[$index]"
                />
              </label>
            }
          </form>
        </shl-autofill>
        <pre>{{ intake | json }}</pre>
        <p id="medicines">{{ medicines().join('; ') }}</p>
      </shl-provider>
    </main>
  `,
})
export class App {
  protected readonly link = signal('');
  protected readonly opened = signal('');
  protected readonly intake = { name: '', gender: '', allergies: '' };
  protected readonly medicines = signal<string[]>([]);

  protected resize(length: number): void {
    this.medicines.update((before) => Array.from({ length }, (_, at) => before[at] ?? ''));
  }
}
