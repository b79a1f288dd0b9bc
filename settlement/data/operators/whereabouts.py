"""Where each input is to be had. Public reports are in `REPORTS`, and all else that is known is in `_KNOWN`."""

from dataclasses import dataclass
from typing import Literal

from settlement.data.operators.reports import REPORTS


@dataclass(frozen=True)
class Whereabouts:
    """`detail` says where to look."""

    kind: Literal["public", "statement", "records", "operator", "unknown"]
    detail: str

    @property
    def label(self) -> str:
        return _LABELS[self.kind]


_LABELS = {
    "public": "Public",
    "statement": "Your statement",
    "records": "Your records",
    "operator": "The operator alone",
    "unknown": "Not known",
}
UNKNOWN = Whereabouts(
    "unknown", "Moddesk does not know where this is to be had. Ask the proposer, or give it a constant."
)
STATEMENT = Whereabouts("statement", "Look in the settlement statements of your own units.")
_QUALIFICATION = "VU ICT DRFT INCTOL DECTOL NDRVE NDRVN"

# By a variable's name and indices, a list's key, or a membership, so that a proposal's namesake is not mistaken.
_KNOWN = {
    STATEMENT: (
        "QM[u,γ] QD[u,γ] QEX[u,γ] qAA[u,γ] QCOB[Ω,γ] QDIFFCSS[u,γ] CSLLB[Ω,b] CSLLA[Ω,y] CDIFFCNPB0[Ω] CDIFFCNPA0[Ω] "
        "CIMB[u,d] CPREMIUM[u,d] CDISCOUNT[u,d] CAOPO[u,d] CABBPO[u,d] CCURL[u,d] CUNIMB[u,d] CII[u,d] CTEST[u,d]"
    ),
    Whereabouts("public", "The Market Operator publishes it, in no report that Moddesk reads. Type it in."): "PSTR[m]",
    Whereabouts("records", "Your commercial offer data."): "PINC1[u,γ] CSUHOT[u,t] CSUWARM[u,t] CSUCOLD[u,t]",
    Whereabouts("records", "Your technical offer data."): "DHOT[u] DWARM[u]",
    Whereabouts("records", "Your unit's log."): "DOFF0[u]",
    Whereabouts("records", "Your units' registration."): "AUTOPRODUCER[Ω] cmu participant",
    Whereabouts("records", "Your own trades."): (
        "trade QTDA[u,γ] TTRADE[Ω,γ,k] QTID[Ω,γ,k] PTID[Ω,γ,k] QTB[Ω,γ,k] PTB[Ω,γ,k]"
    ),
    Whereabouts("records", "The acceptances of your own bids and offers."): "acceptance TBOA[u,γ,o]",
    Whereabouts("operator", "The Market Operator decides which data an acceptance is priced on."): "COMPLEX[u,γ,o]",
    Whereabouts("operator", "The System Operators know which units these are."): "TEG[u]",
    Whereabouts(
        "records", "Your application for qualification, and its result. The System Operators hold everyone's."
    ): (
        "generator AGU[u] GDRCE[u] ICE[u,i] DRFE[u,i] "
        + " ".join(f"{name}[{indices}]" for name in _QUALIFICATION.split() for indices in ("u", "u,i"))
    ),
}


def whereabouts_of(name: str, keys: tuple[str, ...], unit: str) -> list[Whereabouts]:
    """Public reports come first. `name` is as `_KNOWN` has it, and `keys` are those of a table that gives it."""
    public = [
        Whereabouts("public", f"{report.where}.{f' {fill.caution}' if fill.is_approximate else ''}")
        for report in REPORTS
        for fill in report.fills
        if fill.variable == name.partition("[")[0]
        and fill.unit in (None, unit)
        and keys in (("period",), ("unit", "period"))
    ]
    return public + [each for each, names in _KNOWN.items() if name in names.split()] or [UNKNOWN]
