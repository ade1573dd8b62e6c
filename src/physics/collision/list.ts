/** An array that keeps its storage when it is emptied, so that filling it each tick allocates nothing. */
export class List<T> {
  readonly items: (T | undefined)[] = [];
  length = 0;

  push(item: T): void {
    this.items[this.length++] = item;
  }

  at(index: number): T {
    return this.items[index] as T;
  }

  clear(): void {
    while (this.length > 0) this.items[--this.length] = undefined;
  }
}
