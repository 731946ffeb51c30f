/** An error that Excel would send back, by its code. */
export class Refusal extends Error {}

/** An object with these properties to set, and these fixed parts. The host refuses any other name. */
export function settable<Parts extends object>(names: string[], parts?: Parts) {
  return { ...Object.fromEntries(names.map((name) => [name, null])), ...parts } as Parts &
    Record<string, unknown>;
}

export class Collection<Item extends object, Args extends unknown[]> {
  readonly items: Item[] = [];

  constructor(private readonly make: (...args: Args) => Item) {}

  Add(...args: Args) {
    this.items.push(this.make(...args));
    return this.items.at(-1)!;
  }

  GetItemAt(index: number) {
    return found(this.items[index]);
  }

  GetItem(key: string) {
    return found(
      this.items.find((item) => ("Id" in item && item.Id === key) || ("Name" in item && item.Name === key)),
    );
  }

  remove(item: Item) {
    this.items.splice(this.items.indexOf(item), 1);
  }
}

function found<Item>(item: Item | undefined): Item {
  if (!item) throw new Refusal("ItemNotFound");
  return item;
}
