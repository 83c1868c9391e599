<script setup lang="ts">
import 'shl-elements/vue';
import { reactive, ref } from 'vue';

const link = ref('');
const opened = ref('');
const intake = reactive({ name: '', gender: '', allergies: '' });
</script>

<template>
  <main>
    <shl-provider recipient="Northside Clinic">
      <label>Link <input v-model="link" /></label> <output>{{ opened && `Opened: ${opened}` }}</output>
      <shl-scanner for="record" />
      <shl-viewer id="record" :src="link" @shl-open="opened = $event.detail.link?.label ?? 'a record'" />
      <shl-autofill for="record">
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
        </form>
      </shl-autofill>
      <pre>{{ JSON.stringify(intake) }}</pre>
    </shl-provider>
  </main>
</template>
