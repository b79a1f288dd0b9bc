// Has the server work a large run out again while its result is read, so that the first "Why?" opens at once.

const { address } = document.querySelector("script[data-address]").dataset;

// If this fails, the first explanation only takes longer.
addEventListener("load", () => fetch(address).catch(() => {}));
