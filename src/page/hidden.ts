/** Sets a property that the application does not come across when it lists the object's members. */
export function hideOn(owner: object, key: string, value: unknown): void {
  Object.defineProperty(owner, key, { value, configurable: true, writable: true, enumerable: false });
}
