// The list of names and terms under the cursor.
import { afterPause, editor, lineBeforeCursor, post, type } from "./page.js";

export function offerCompletions(form) {
  const offerSoon = afterPause(120, offer);
  let list, box;

  async function offer(target) {
    const before = lineBeforeCursor(target);
    if (!isAtEndOfWord(target)) return;
    const { reply } = await post(form, editor().dataset.complete, { kind: target.dataset.kind, before });
    if (!reply?.querySelector("[role=option]") || !isAtEndOfWord(target) || before !== lineBeforeCursor(target)) return;
    close();
    [box, list] = [target, reply.getElementById("completions")];
    box.after(list);
    list.style.top = `${bottomOfLine(box)}px`;
    box.setAttribute("aria-controls", list.id);
    // Among words, Enter makes a new line unless a term has been chosen.
    if (box.dataset.kind === "formula") choose(list.firstElementChild);
  }

  function close() {
    list?.remove();
    list = null;
    for (const name of ["aria-controls", "aria-activedescendant"]) box?.removeAttribute(name);
  }

  function choose(option) {
    for (const each of list.children) each.setAttribute("aria-selected", each === option);
    box.setAttribute("aria-activedescendant", option.id);
  }

  function accept({ dataset }) {
    const cursor = box.selectionStart;
    const text = box.value[cursor] === "[" ? dataset.text.split("[")[0] : dataset.text;
    type(box, cursor - dataset.typed.length, cursor, text);
  }

  form.addEventListener("input", ({ target, data }) => {
    close();
    // Only a key opens the list: not a paste, a fix or a completion.
    if (target.dataset.kind && data?.length === 1) offerSoon(target);
  });
  form.addEventListener("focusout", close);
  form.addEventListener("mousedown", (event) => {
    const option = event.target.closest("#completions [role=option]");
    if (!option) return close();
    event.preventDefault();
    accept(option);
  });
  form.addEventListener("keydown", (event) => {
    if (!list || event.isComposing) return;
    const chosen = list.querySelector("[aria-selected=true]");
    if (event.key === "ArrowDown") choose(chosen?.nextElementSibling ?? list.firstElementChild);
    else if (event.key === "ArrowUp") choose(chosen?.previousElementSibling ?? list.lastElementChild);
    else if (chosen && ["Enter", "Tab"].includes(event.key) && !event.shiftKey) accept(chosen);
    else return close();
    event.preventDefault();
  });
}

function isAtEndOfWord(box) {
  const isLetter = (character = "") => /[\p{L}\d]/u.test(character);
  return document.activeElement === box && isLetter(box.value[box.selectionStart - 1]) && !isLetter(box.value[box.selectionStart]);
}

/** How far down the box the cursor's line ends, by laying out the text before it as the marks are laid out. */
function bottomOfLine(box) {
  const marks = box.previousElementSibling;
  const probe = Object.assign(marks.cloneNode(), { id: "", textContent: box.value.slice(0, box.selectionStart) });
  probe.style.alignSelf = "start";
  box.after(probe);
  const height = probe.offsetHeight;
  probe.remove();
  return height;
}
