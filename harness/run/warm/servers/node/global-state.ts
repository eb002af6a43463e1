// Undoes what a run has done to the objects that all runs share, so that no variable passes from one input to the next.

// A program can replace these functions too.
const { defineProperty, deleteProperty, getOwnPropertyDescriptor, getPrototypeOf, isExtensible, ownKeys } = Reflect;

type Properties = Map<string | symbol, PropertyDescriptor>;

/** Node changes these itself. */
const VOLATILE_KEYS = new Set<string | symbol>(["_events", "_eventsCount"]);

export class GlobalState {
  private readonly snapshots = new Map<object, Properties>();
  private readonly listeners = new Map(process.eventNames().map((name) => [name, process.rawListeners(name)]));

  /** Watches the global object, each built-in object in it, and their prototypes. */
  constructor() {
    const globals = ownKeys(globalThis).map((key) => getOwnPropertyDescriptor(globalThis, key)?.value);
    const iterators = [[].values(), new Map().values(), new Set().values(), (function* () {})()];
    const withoutName = [getPrototypeOf(Uint8Array), ...iterators.map(getPrototypeOf)];
    const iteratorPrototype = getPrototypeOf(getPrototypeOf([].values()) as object);
    for (const value of [...globals, ...withoutName, iteratorPrototype, process, process.env, Buffer]) {
      this.watch(value);
      this.watch(value?.prototype);
    }
  }

  /** Remembers the properties that the value has now, unless it is watched already or is no object. */
  watch(value: unknown): void {
    if (value !== Object(value) || this.snapshots.has(value as object)) return;
    const object = value as object;
    if (!isExtensible(object)) return;
    const properties: Properties = new Map();
    for (const key of ownKeys(object)) properties.set(key, getOwnPropertyDescriptor(object, key) as PropertyDescriptor);
    this.snapshots.set(object, properties);
  }

  /** Returns false if a change cannot be undone, as after `Object.freeze`. */
  restore(): boolean {
    let isRestored = true;
    for (const [object, properties] of this.snapshots) if (!restoreObject(object, properties)) isRestored = false;
    this.removeNewListeners();
    return isRestored;
  }

  private removeNewListeners(): void {
    for (const name of process.eventNames()) {
      const added = process.rawListeners(name).filter((listener) => !this.listeners.get(name)?.includes(listener));
      for (const listener of added) process.off(name, listener as () => void);
    }
  }
}

function restoreObject(object: object, properties: Properties): boolean {
  for (const key of ownKeys(object)) {
    if (!properties.has(key) && !deleteProperty(object, key)) return false;
  }
  for (const [key, before] of properties) {
    const now = getOwnPropertyDescriptor(object, key);
    const isSame =
      now && Object.is(now.value, before.value) && now.get === before.get && now.writable === before.writable;
    if (!isSame && !VOLATILE_KEYS.has(key) && !defineProperty(object, key, before)) return false;
  }
  return isExtensible(object);
}
