<script setup lang="ts">
import 'shl-elements/vue';
import { reactive, ref } from 'vue';

const link = ref('');
const opened = ref('');
const intake = reactive({ name: '', gender: '', allergies: '' });
const medicines = ref<string[]>([]);
const resize = (length: number) => (medicines.value = Array.from({ length }, (_, at) => medicines.value[at] ?? ''));
</script>

<template>
  <main>
    <shl-provider recipient="Northside Clinic">
      <label>Link <input v-model="link" /></label> <output>{{ opened && `Opened: ${opened}` }}</output>
      <shl-scanner for="record" />
      <shl-viewer id="record" :src="link" @shl-open="opened = $event.detail.link?.label ?? 'a record'" />
      <shl-autofill for="record" @shl-fill="resize($event.detail.rows.medications)">
        <form>
          <label>Name <input autocomplete="name" v-model="intake.name" /></label>
          <fieldset>
            <legend>Gender</legend>
            <label
              ><input type="radio" name="gender" autocomplete="sex" value="female" v-model="intake.gender" />
              female</label
            >
            <label
              ><input type="radio" name="gender" autocomplete="sex" value="male" v-model="intake.gender" /> male</label
            >
          </fieldset>
          <label>Allergies <textarea data-shl="allergies" v-model="intake.allergies"></textarea></label>
          <label v-for="(_, at) in medicines" :key="at">
            Medicine {{ at + 1 }} <input :data-shl="`medications.${at}.name`" v-model="medicines[at]" />
          </label>
        </form>
      </shl-autofill>
      <pre>{{ JSON.stringify(intake) }}</pre>
      <p id="medicines">{{ medicines.join('; ') }}</p>
    </shl-provider>
  </main>
</template>
