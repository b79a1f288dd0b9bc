// Has the browser ask before leaving a form whose changes are not saved.
for (const form of document.querySelectorAll("form[data-unsaved]")) {
  form.addEventListener("input", () => (form.dataset.unsaved = "yes"));
  form.addEventListener("submit", () => (form.dataset.unsaved = "no"));
  window.addEventListener("beforeunload", (event) => form.dataset.unsaved === "yes" && event.preventDefault());
}
