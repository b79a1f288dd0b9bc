"""How long the workbench takes to give findings and a preview, for a made-up Code of 2,000 paragraphs.

Each request goes through Django's whole stack, and has a text that has not been seen before, as after a keystroke.
"""

import os
import random
import statistics
import sys
import tempfile
import time
from collections.abc import Callable

PARAGRAPHS, FORMULAS, INPUTS = 2_000, 500, 250
REQUESTS = 40
TARGET_MS = 150
_WORDS = "the Market Operator shall calculate each Generator Unit's payment in that Imbalance Settlement Period".split()  # noqa: SIM905


def generated_code() -> list[str]:
    """Each formula uses the one before it, so that every paragraph's change reaches far."""
    chance, paragraphs = random.Random(1), []
    for position in range(PARAGRAPHS):
        number = f"{'ABCDEFGHIJ'[position // 200]}.{position // 10 % 20 + 1}.{position % 10 + 1}"
        text = f"## {number} Rule {position}\n\n{' '.join(chance.choices(_WORDS, k=90))}, as A.1.1 says."
        at, place = divmod(position, PARAGRAPHS // FORMULAS)
        if place == 0:
            before, one, other = (f"QCALC{at - 1}" if at else "QIN0", *chance.sample(range(INPUTS), 2))
            lines = [
                f'QCALC{at}[u,γ]: MWh "Calculated Quantity {at}"',
                f"QCALC{at}[u,γ] = if QIN{one}[u,γ] > 0 then Max({before}[u,γ] - QIN{other}[u,γ], 0)",
                f"    else Min(Sum(u' in Ω: QIN{one}[u',γ]), 0.5 × QIN{other}[u,γ-1])",
            ]
            lines += [f'QIN{at}[u,γ]: MWh "Input Quantity {at}"'] * (at < INPUTS)
            text += "\n\n```formula\n" + "\n".join(lines) + "\n```"
        paragraphs.append(text)
    return paragraphs


def milliseconds(work: Callable[[], object]) -> float:
    start = time.process_time()
    work()
    return (time.process_time() - start) * 1000


def measure() -> float:
    from django.core.management import call_command
    from django.test import Client
    from django.urls import reverse

    from foundation.accounts.models import Organisation, Role, User
    from proposals.codes.actions import add_code, add_code_version
    from proposals.drafting.sections import sections_of

    call_command("migrate", verbosity=0)
    organisation = Organisation.objects.create(name="Made-up Secretariat")
    user = User.objects.create(email="drafter@benchmark.example", name="Drafter", organisation=organisation)
    user.appointments.create(role=Role.SECRETARIAT)
    code, paragraphs = add_code(by=user, slug="generated", name="Generated Code"), generated_code()
    version = add_code_version(by=user, code=code, label="first", text="\n\n".join(paragraphs))
    client = Client(SERVER_NAME="localhost")
    client.force_login(user)

    remarks = 'outcome QCALC499[u,γ]\nclaim "No fall" for u,γ: QCALC499[u,γ] ≥ Baseline(QCALC499[u,γ])'
    changed = [paragraphs[at].replace("Max(", "Max(1 + ") for at in (40, 401, 800, 1200)]
    text = "\n\n".join([f"```formula\n{remarks}\n```", *changed, "## J.1.2\n\nIntentionally blank."])
    fields = {"base": str(version.pk)}
    for position, section in enumerate(sections_of(text)):
        fields[f"p{position}.source"] = section.source
        fields |= {f"p{position}.{place}": box.text for place, box in enumerate(section.boxes)}

    def check(keystroke: int) -> None:
        # The new line in the prose moves every later statement, so that none of them is remembered.
        formulas = fields["p1.1"].replace("1 + ", f"QCALK{keystroke}[u,γ] + ")
        typed = {"p1.0": fields["p1.0"] + "\nMore." * keystroke, "p1.1": formulas}
        page = client.post(reverse("workbench-check"), fields | typed).text
        assert f"Change to QCALC{keystroke}<" in page
        assert "Calculated Quantity 300" in page

    def complete() -> None:
        assert "QCALC1" in client.post(reverse("workbench-complete"), fields | {"before": "X = QCALC1"}).text

    print(f"{PARAGRAPHS:,} paragraphs and {FORMULAS} formulas; a draft of 5 paragraphs, a claim and a misspelt name.")
    print(f"First request: {milliseconds(lambda: check(1)):.0f} ms of CPU")
    times = sorted(milliseconds(lambda each=each: check(each)) for each in range(2, REQUESTS + 2))
    usual = times[int(REQUESTS * 0.95) - 1]
    print(f"Findings, fixes and preview: median {statistics.median(times):.0f} ms, ", end="")
    print(f"95th percentile {usual:.0f} ms, slowest {times[-1]:.0f} ms. The target is {TARGET_MS} ms.")
    print(f"Completion: median {statistics.median(milliseconds(complete) for _ in range(10)):.0f} ms")
    return usual


def main() -> None:
    with tempfile.TemporaryDirectory() as home:
        for name in ("DATABASE_URL", "REDIS_URL", "EMAIL_URL", "MODDESK_URL"):
            os.environ.pop(name, None)
        os.environ |= {"MODDESK_HOME": home, "DJANGO_SETTINGS_MODULE": "moddesk.site.settings"}
        import django

        django.setup()
        if measure() > TARGET_MS:
            sys.exit("The 95th percentile is over the target.")


if __name__ == "__main__":
    main()
