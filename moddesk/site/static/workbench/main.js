// The workbench. The server does the thinking, and the page works without any of this.
import { checkAsTyped } from "./checking.js";
import { offerCompletions } from "./completing.js";
import { guard } from "./saving.js";
import { offerSigns } from "./signs.js";

const form = document.querySelector("form.workbench");
offerSigns(form);
offerCompletions(form);
checkAsTyped(form);
guard(form);
