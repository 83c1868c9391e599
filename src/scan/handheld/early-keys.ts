/** A key press, with where it happened: an event forgets its path once it is over. */
export type EarlyKey = [event: KeyboardEvent, target?: EventTarget];

/** Adds to `keys` what is pressed until `loading` settles, for the code that is being loaded to catch up on. */
export function keepingKeys<Module>(keys: EarlyKey[], loading: Promise<Module>): Promise<Module> {
  const keep = (event: KeyboardEvent): unknown => keys.push([event, event.composedPath()[0]]);
  addEventListener('keydown', keep, true);
  // A scan is not kept for a later try: whoever made it may be gone by then.
  loading.catch(() => keys.splice(0));
  return loading.finally(() => removeEventListener('keydown', keep, true));
}
