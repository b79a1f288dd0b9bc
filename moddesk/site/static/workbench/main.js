// The workbench. The server does the thinking, and the page works without any of this.
import { checkAsTyped } from "./checking.js";
import { offerCompletions } from "./completing.js";
import { guard } from "./saving.js";
import { offerSigns } from "./signs.js";

const form = document.querySelector("form.workbench");
offerSigns(form);
offerCompletions(form);
checkAsTyped(form);
// The boxes are there before this script is, so some may have been typed in already.
const edited = [...form.querySelectorAll("textarea, input:read-write")].filter((box) => box.value !== box.defaultValue);
guard(form, { isEdited: edited.length > 0 });
for (const box of edited) box.dispatchEvent(new Event("input", { bubbles: true }));
