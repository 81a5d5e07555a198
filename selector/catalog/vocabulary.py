"""The English and German headings, and makers' symbols, that name a catalog column."""

import re
import unicodedata
from functools import lru_cache

from selector.catalog.format import COLUMNS, short_name
from selector.tables import Heading

# How sure a match is. Columns that merely help to fill the format's have names of their own here:
# cone, cup, timken_k, y2, and width_t and width_h beside width_mm (B).
EXACT, WORDS, SYMBOL, OTHER_CASE = 4, 3, 2, 1

_SYMBOLS = {
    "d": "bore_mm", "D": "outside_diameter_mm", "B": "width_mm", "W": "width_mm", "T": "width_t",
    "H": "width_h", "C": "dynamic_rating_n", "K": "timken_k", "a": "load_centre_mm", "e": "e",
    "Y": "y", "Z": "balls", "m": "mass_kg", "α": "contact_angle_deg", "Dw": "ball_diameter_mm",
}  # fmt: skip
_OTHER_CASE = {"b": "width_mm", "w": "width_mm", "t": "width_mm", "h": "width_mm"} | {
    "c": "dynamic_rating_n",
    "Ca": "dynamic_rating_n",
    "C1": "dynamic_rating_n",
    "E": "e",
}
# What may stand before a symbol, as in "Basic load rating C0" or "ØD".
_BEFORE_SYMBOL = re.compile(
    r"[Ø⌀ø] ?|(?:.* )?(?:dimensions?|abmessung(?:en)?|diameter|durchmesser|ratings?|capacity|"
    r"tragzahl(?:en)?|factors?|\w*faktor(?:en)?|Fa ?/ ?Fr ?[<>≤=]+ ?e),? (?=\w{1,3}$)",
    re.IGNORECASE,
)
# Matched against lower-case words without accents, in this order; the first pattern wins.
_WORDS = (
    (None, r"shoulder|shldr|abutment|fillet|chamfer|\bcup (width|o)|\bcone (width|b)|reference|"
           r"referenz|bezugs|thermal|minimal|thrust n$|c0 thrust|\bca ?90|radius|tolerance|"
           r"winkelring|\bring width|\bn ?ref|\bv ?ref|beschleunigung"),
    ("limiting_speed_rpm", r"speed|drehza|^[nv] ?(max|lim|g)$|^max rpm|^grease$|^oil$|^fett$|^ol$"),
    ("designation", r"designation|kurzzeichen|bezeichnung|^(bearing|part|item|stock|catalog(ue)?|"
                    r"model|article) ?(numbers?|no|nr|code|name)\b|"
                    r"^(artikel|lager)(nummer| ?nr)?$|"
                    r"^(bearing|part|item|model|name|number|sku|code|product|article)$"),
    ("fatigue_limit_n", r"fatigue|ermudung|ermuedung|^(pu|cu|cur|cua)$"),
    ("static_rating_n", r"\bstat(ic|isch\w*)?\b|^c ?[0o] ?[ra]?$|^cstat$"),
    ("dynamic_rating_n", r"\bdyn(amic|amisch\w*)?\b|^c ?(r|10|90|dyn)$"),
    ("outside_diameter_mm", r"outside|outer|aussen|external|^o ?d$|^d ?(out|outer)$"),
    ("bore_mm", r"\bbore\b|bohrung|inside|inner|innen|^i d$|^d ?in$|^shaft dia"),
    ("width_t", r"(total|overall) width|gesamtbreite"),
    ("width_mm", r"width|breite|thickness"),
    ("width_h", r"height|hohe|hoehe"),
    ("mass_kg", r"\bmass\b|\bmasse\b|weight|gewicht"),
    ("contact_angle_deg", r"contact angle|druckwinkel|beruhrungswinkel|^alpha$"),
    ("price", r"price|preis|precio|prix|\bcost\b|kosten"),
    ("stock", r"^stock$|\bin stock|^stock (q|level|count|units|pcs)|bestand|^auf lager$|"
              r"available|on hand|inventory"),
    ("type", r"^(bearing |lager)?(type|typ|art|bauart|bauform|kind)$"),
    ("series", r"^(bearing |lager|bau)?(series|serie|reihe)$"),
    ("load_centre_mm", r"load cent(re|er)|pressure point|druckmittelpunkt"),
    ("f0", r"\bf ?[0o]$"),
    ("y0", r"\by ?[0o]$"),
    ("y1", r"\by ?1$"),
    ("y2", r"\by ?2$"),
    ("cone", r"^cone( (number|no))?$"),
    ("cup", r"^cup( (number|no))?$"),
)  # fmt: skip
_EXACT = {spelling: name for name in COLUMNS for spelling in (name, short_name(name))}

_TYPE_WORDS = (
    ("thrust_spherical", r"spherical.*thrust|thrust.*spherical|axial ?pendel"),
    (
        "thrust_cylindrical",
        r"(cylindrical|roller) .*thrust|thrust.*(cylindrical|roller)|axial ?zyl",
    ),
    ("thrust_ball", r"thrust.*ball|ball.*thrust|axial ?(rillen)?kugel"),
    ("double_row_angular", r"double row angular|angular.*double row|zweireihig\w* schr"),
    ("angular_contact", r"angular|schra?e?gkugel"),
    ("spherical", r"spherical|pendelrollen"),
    ("self_aligning", r"self align|pendelkugel"),
    ("deep_groove", r"deep groove|rillenkugel|radial ball"),
    ("tapered", r"taper(ed)?( roller|$)|kegelrollen"),
    ("needle", r"needle|nadel"),
    ("cylindrical", r"cylindrical( roller|$)|zylinderrollen"),
)


def words(text: str) -> str:
    """Lower case, without accents or punctuation, and with camelCase taken apart."""
    spaced = re.sub(r"(?<=[a-z]{3})(?=[A-Z])", " ", text[:200])
    letters = unicodedata.normalize("NFKD", spaced.casefold())
    return " ".join(re.sub(r"[\W_]", " ", re.sub("[\u0300-\u036f]", "", letters)).split())


@lru_cache(maxsize=4096)
def match_name(name: str) -> tuple[str | None, int]:
    """The column that one line of a heading names, and how surely.

    (None, WORDS) is a heading known to be none of ours, such as a reference speed.
    """
    if name in _SYMBOLS:
        return _SYMBOLS[name], SYMBOL
    if name in _OTHER_CASE:
        return _OTHER_CASE[name], OTHER_CASE
    plain = words(name)
    if exact := _EXACT.get(plain.replace(" ", "_")):
        return exact, EXACT
    if plain == "id":  # also a row number, so any other heading for the bore wins
        return "bore_mm", OTHER_CASE
    for column, pattern in _WORDS:
        if re.search(pattern, plain):
            return column, WORDS
    described = _BEFORE_SYMBOL.match(name[:200])
    return match_name(name[described.end() :][:3]) if described else (None, 0)


def match_heading(heading: Heading) -> tuple[str | None, int]:
    """The lowest line is the most specific; the lines above it can only add certainty or veto."""
    matches = [match_name(name) for name in reversed(heading.names)]
    column, sureness = next((match for match in matches if match[1]), (None, 0))
    if sureness <= SYMBOL and (None, WORDS) in matches:
        return None, 0
    if column and matches[0][1] == 0 and len(heading.names[-1]) <= 3:
        return None, 0  # an unknown symbol under a group's heading, such as d1 under "Bore"
    return column, max((sure for name, sure in matches if name == column), default=0)


def is_catalog_heading(name: str) -> bool:
    return match_name(name)[0] is not None


def named_type(text: str) -> str | None:
    """The bearing type that a cell or a title names."""
    plain = words(text)
    return next((kind for kind, pattern in _TYPE_WORDS if re.search(pattern, plain)), None)
