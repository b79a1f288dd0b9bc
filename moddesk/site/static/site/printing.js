// Paper cannot be clicked, so folded sections open for printing. Those marked "source" would run to many pages.

addEventListener("beforeprint", () => {
  const folded = document.querySelectorAll("details:not([open], .source)");
  for (const section of folded) section.open = true;
  addEventListener("afterprint", () => folded.forEach((section) => (section.open = false)), { once: true });
});
