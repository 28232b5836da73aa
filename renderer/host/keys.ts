/** Unlike `crypto.randomUUID`, this does not depend on the page's origin counting as secure. */
export const freshKey = (): string => crypto.getRandomValues(new Uint32Array(4)).join('-');
