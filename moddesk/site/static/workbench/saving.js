// Saves a form that is marked data-autosave, and keeps the user from leaving any form's changes behind.
import { RETRY_MS, afterPause, answers, editor, post, refresh, showTrouble } from "./page.js";

export function guard(form, { isEdited }) {
  const saves = "autosave" in form.dataset;
  const typed = () => answers(form, "find");
  const saveSoon = afterPause(1000, save);
  const saveAgain = afterPause(RETRY_MS, save);
  let saved = isEdited ? null : typed();
  let isHeldBack = form.matches("[data-unsaved], :has([data-unsaved])");
  let isLeaving = false;
  let lastSave = Promise.resolve();

  /** Saves take turns, since each starts from what the one before it saved. Gives any trouble. */
  function save() {
    return (lastSave = lastSave.then(async () => {
      const sent = typed();
      if (sent === saved) return;
      // A request may be saved though its reply is lost, so from here on no text counts as saved.
      saved = null;
      const { reply, trouble } = await post(form, form.getAttribute("action"), { action: "autosave" });
      showTrouble(form, trouble);
      if (trouble) saveAgain();
      else {
        [saved, isHeldBack] = [sent, reply.querySelector("[data-unsaved]") !== null];
        refresh(reply);
      }
      form.classList.toggle("changed", typed() !== saved);
      return trouble;
    }));
  }

  /** A page that the site cannot answer would take the place of this one, and of all that is typed in it. */
  async function reach() {
    const { trouble } = await post(form, editor().dataset.check);
    showTrouble(form, trouble);
    return trouble;
  }

  for (const name of saves ? ["input", "change"] : []) {
    form.addEventListener(name, () => {
      form.classList.toggle("changed", typed() !== saved);
      saveSoon();
    });
  }
  form.addEventListener("submit", async (event) => {
    if (isLeaving) return;
    event.preventDefault();
    const { name, value } = event.submitter;
    if (await (saves && typed() !== saved ? save() : lastSave.then(reach))) return;
    // The save may have replaced the button that was pressed.
    const button = Object.assign(document.createElement("button"), { name, value, hidden: true });
    isLeaving = true;
    form.requestSubmit(form.appendChild(button));
  });
  form.addEventListener("click", async (event) => {
    const link = event.target.closest("#consequences a[href^='/']");
    if (!link || !saves || typed() === saved) return;
    event.preventDefault();
    if (!(await save())) location.assign(link.getAttribute("href"));
  });
  document.addEventListener("visibilitychange", () => saves && !isLeaving && save());
  window.addEventListener("pageshow", () => (isLeaving = false));
  window.addEventListener("beforeunload", (event) => {
    const hasFiles = form.elements.uploads?.files.length > 0;
    if (!isLeaving && (isHeldBack || hasFiles || typed() !== saved)) event.preventDefault();
  });
}
