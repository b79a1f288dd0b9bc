// Ω, γ, × and the rest, from buttons above the box that is in use, or from what is typed for them.
import { lineBeforeCursor, type } from "./page.js";

export function offerSigns(form) {
  let box;

  form.addEventListener("focusin", ({ target }) => {
    if (!target.dataset.kind) return;
    box = target;
    const signs = document.getElementById("signs");
    if (signs.parentElement !== box.parentElement) box.after(signs);
    signs.hidden = false;
  });
  form.addEventListener("click", ({ target }) => {
    if (target.dataset.sign) type(box, box.selectionStart, box.selectionEnd, target.dataset.sign);
  });
  form.addEventListener("input", ({ target, inputType, data }) => {
    if (target !== box || inputType !== "insertText" || data?.length !== 1) return;
    const line = lineBeforeCursor(box);
    // Among words and in quoted text, a * or a <= is meant as it is.
    const isAlgebra = box.dataset.kind === "formula" && !/["#]/.test(line.replace(/"[^"]*"/g, ""));
    for (const { dataset } of document.querySelectorAll("#signs [data-typed]")) {
      if (dataset.typed && line.endsWith(dataset.typed) && (isAlgebra || dataset.typed.startsWith("\\"))) {
        type(box, box.selectionStart - dataset.typed.length, box.selectionStart, dataset.sign);
      }
    }
  });
}
