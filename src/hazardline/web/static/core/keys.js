const IS_MAC = /Mac/.test(navigator.platform);

/**
 * A key with Ctrl and Alt, such as "Alt+L". Command counts as Ctrl.
 * @param {KeyboardEvent} event
 */
export function chordOf(event) {
  const { key, code, altKey } = event;
  const hasCtrl = event.ctrlKey || event.metaKey;
  // On a Mac, Option types signs such as @ and ç. On a Cyrillic keyboard no key is a Latin letter.
  const byPlace =
    code.startsWith("Key") && (hasCtrl || altKey) && !/^[ -~]$/.test(key) && !(IS_MAC && key === "Dead");
  const name = byPlace ? code.slice(3) : key.length === 1 ? key.toUpperCase() : key;
  return `${hasCtrl ? "Ctrl+" : ""}${altKey ? "Alt+" : ""}${name}`;
}
