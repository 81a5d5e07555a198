"""What a bearing's name says about it, and when two names mean the same part."""

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

_NUMBERED = {
    "deep_groove": "60 62 63 64 67 68 69 42 43 160 161 618 619 622 623 628 630 638",
    "angular_contact": "70 72 73 74 78 79 718 719",
    "double_row_angular": "32 33 52 53",
    "self_aligning": "10 12 13 22 23 112",
    "spherical": "213 222 223 230 231 232 233 238 239 240 241 248 249",
    "tapered": "302 303 313 320 322 323 329 330 331 332",
    "thrust_ball": "511 512 513 514 532 533 534",
    "thrust_cylindrical": "811 812 893 894",
    "thrust_spherical": "292 293 294",
}
_TYPE_OF_SERIES = {series: kind for kind, names in _NUMBERED.items() for series in names.split()}
# Prefix -> the directions in which the bearing holds thrust.
_CYLINDRICAL = {
    "NU": 0, "N": 0, "NN": 0, "NNU": 0, "NUB": 0, "RNU": 0, "RN": 0,
    "NJ": 1, "NF": 1, "NCF": 1, "NJG": 1, "NUP": 2, "NP": 2, "NH": 2,
}  # fmt: skip
_DRAWN_CUP = ("HK", "BK", "HN", "NRB", "SCE")
_NO_INNER_RING = (*_DRAWN_CUP, "K", "NK", "NKS", "RNA", "RNU", "RN")
_INCH_TAPERED = ("L", "LL", "LM", "M", "HM", "H", "HH", "EE", "JL", "JLM", "JM", "JH", "JHM")
_ANGLES = (("AC", 25.0), ("A5", 25.0), ("B", 40.0), ("A", 30.0), ("C", 15.0))
_CLEARANCES = ("C1", "C2", "CN", "", "C3", "C4", "C5")
_SMALL_BORES = {"00": 10.0, "01": 12.0, "02": 15.0, "03": 17.0}

_MAKER = re.compile(r"^(?:SKF|FAG|INA|NSK|NTN|SNR|KOYO|NACHI|TIMKEN)\b[ -]*")
_SEPARATOR = re.compile(r"[\s_‐-―−-]+|(?<=\d)\.(?=2[RZ])")
_LOOSE_SEPARATOR = re.compile(r"[-/.](?:(?<!\d.)|(?!\d))")
_SPLIT_NUMBER = re.compile(r"^([A-Z]*\d{1,3})-(\d{2,3})(?![\dX])")
_GLUED_SEAL = re.compile(r"(\d{3,})(2(?:RS|RZ|Z).*)")
# NSK, NTN and Koyo put the design of a tapered bearing before its number.
_TAPERED_DESIGN = re.compile(r"HR|4T|ET|HICAP|E(?=3)")
_ISO_TAPERED = re.compile(r"(T\d[A-Z]{2})(\d{3})(.*)")
_PARTS = re.compile(r"([A-Z]*)(\d+)(?:/(\d+(?:\.\d)?(?![\dA-Z]*(?:RS|RZ|Z)\d?$)|\d{2,}))?(.*)")
_SEAL = re.compile(r"2?(?:RS[1HLR5]?|RZ|CS\d?)|ZZ|2?ZR?|DDU|LLU|LLB|VV")
# AC is a contact angle and HC a ceramic ball, but RSH/C3 is a seal and a clearance.
_CLEARANCE = re.compile(r"(?:(?<![AH])|(?<=RSH|TNH)|(?<=MA|PH))C[1-5N](?!\d)")
_CAGE = re.compile(r"(?:TN9|TNH|TN|TVP2?|TVH|PHA?|M[ABL]?|(?<=EC)[PJ]|(?<=B)[PY]|(?<=BE)[PY])$|TN9")


class Designation(NamedTuple):
    """`key` is equal for spellings of one part, and `basic` for its variants."""

    key: str
    basic: str
    suffix: str = ""
    prefix: str = ""
    type: str | None = None
    series: str = ""
    bore: float | None = None
    contact_angle: float | None = None

    @property
    def thrust_directions(self) -> int:
        return _CYLINDRICAL.get(self.prefix, 0)

    @property
    def drawn_cup(self) -> bool:
        return self.prefix in _DRAWN_CUP

    @property
    def has_inner_ring(self) -> bool:
        return self.prefix not in _NO_INNER_RING

    @property
    def clearance(self) -> str:
        found = _CLEARANCE.search(self.suffix)
        return found[0] if found else ""

    @property
    def closure(self) -> str:
        """Seals or shields, in words."""
        found = _SEAL.search(self.suffix)
        if not found:
            return "open"
        both = found[0][0] == "2" or found[0] in ("ZZ", "DDU", "LLU", "LLB", "VV")
        kind = "shield" if found[0].lstrip("2")[0] == "Z" else "seal"
        return f"two {kind}s" if both else f"one {kind}"

    @property
    def cage(self) -> str:
        found = _CAGE.search(self._design)
        if not found:
            return ""
        return {"M": "brass", "Y": "brass", "J": "steel"}.get(found[0][0], "polymer")

    @property
    def _design(self) -> str:
        return _SEAL.sub("", _CLEARANCE.sub("", self.suffix)).strip("-/")

    def distance(self, other: "Designation") -> tuple[bool, bool, bool, int, int]:
        """How far a variant is from this part; a different clearance matters least."""
        closure, cage, design, clearance = _traits(self.suffix)
        other_closure, other_cage, other_design, other_clearance = _traits(other.suffix)
        return (
            closure != other_closure,
            cage != other_cage,
            design != other_design,
            abs(clearance - other_clearance),
            abs(len(self.suffix) - len(other.suffix)),
        )


@lru_cache(maxsize=4096)
def _traits(suffix: str) -> tuple[str, str, str, int]:
    """Kept, because joining prices compares each bearing with every listed variant."""
    part = Designation("", "", suffix)
    return part.closure, part.cage, part._design, _CLEARANCES.index(part.clearance)


def parse_designation(text: str) -> Designation:
    """Read any text; what is not recognised stays empty.

    >>> part = parse_designation("nu205 ecp/c3")
    >>> part.basic, part.type, part.series, part.bore, part.clearance, part.cage
    ('NU205', 'cylindrical', 'NU 2', 25.0, 'C3', 'polymer')
    """
    key = _key(text)
    if iso_tapered := _ISO_TAPERED.match(key):
        series, bore, suffix = iso_tapered.groups()
        return Designation(key, series + bore, suffix, "T", "tapered", series, float(bore))
    if design := _TAPERED_DESIGN.match(key):
        plain = parse_designation(key[design.end() :])
        if plain.type == "tapered":
            return plain._replace(key=key)
    parts = _PARTS.fullmatch(key)
    if not parts:
        return Designation(key, key)
    prefix, digits, slashed, suffix = parts.groups()
    name = Designation(key, key[: len(key) - len(suffix)], suffix.lstrip("-/"), prefix)
    series, bore = _series_and_bore(digits, slashed, lettered=bool(prefix))
    if prefix in _CYLINDRICAL and bore:
        return name._replace(type="cylindrical", series=f"{prefix} {series}", bore=bore)
    if prefix in ("NA", "RNA") and bore:
        inner = bore if prefix == "NA" else None
        return name._replace(type="needle", series=f"{prefix} {series}", bore=inner)
    if prefix in ("NKI", "NKIS", "NK", "NKS") or (prefix == "K" and suffix.startswith("X")):
        sizes = re.match(r"(?:X[\d.]+)*", suffix)
        basic = name.basic + (sizes[0] if sizes else "")
        return name._replace(basic=basic, type="needle", series=prefix, bore=float(digits))
    if prefix in _DRAWN_CUP:
        return name._replace(type="needle", series=prefix)
    if prefix in _INCH_TAPERED and len(digits) >= 5:
        return name._replace(type="tapered")
    if prefix or series not in _TYPE_OF_SERIES or not bore:
        # With no known numbering, any further sign may make it another bearing.
        return Designation(key, key, prefix=prefix if prefix in _CYLINDRICAL else "")
    name = name._replace(type=_TYPE_OF_SERIES[series], series=series, bore=bore)
    return _with_angle(name) if name.type == "angular_contact" else name


def _key(text: str) -> str:
    """Upper case without separators, but for those between digits: 623-2Z is not 6232-Z."""
    key = _MAKER.sub("", unicodedata.normalize("NFKC", text[:100]).upper().strip())
    key = _SEPARATOR.sub("-", key).replace("-/", "/").replace("/-", "/")
    key = _LOOSE_SEPARATOR.sub("", key).replace("/2R", "-2R").replace("/2Z", "-2Z")
    if "-" in key:
        key = _SPLIT_NUMBER.sub(_joined_if_numbered, key)
    glued = _GLUED_SEAL.match(key)
    if glued and _is_numbered(glued[1]) and not _is_numbered(glued[1] + "2"):
        return f"{glued[1]}-{glued[2]}"
    return key.replace("ZZ", "-2Z") if "ZZ" in key and re.match(r"\d+ZZ", key) else key


def _joined_if_numbered(found: re.Match[str]) -> str:
    """ "62 05" is 6205, and "NU 2 05" is NU 205."""
    joined = found[1] + found[2]
    cylindrical = found[1].rstrip("0123456789") in _CYLINDRICAL and len(found[2]) == 2
    return joined if cylindrical or _is_numbered(joined) else found[0]


def _is_numbered(digits: str) -> bool:
    series, bore = _series_and_bore(digits, None, lettered=False)
    return series in _TYPE_OF_SERIES and bore is not None


def _series_and_bore(digits: str, slashed: str | None, lettered: bool) -> tuple[str, float | None]:
    if slashed:
        return (digits if len(digits) <= 3 else digits[:-2]), float(slashed)
    if len(digits) == 3 and not lettered:
        return digits[:2], float(digits[2]) or None
    code = digits[-2:]
    if len(digits) < 3 or not code.isdigit() or (int(code) > 40 and int(code) % 4):
        return "", None
    return digits[:-2], _SMALL_BORES.get(code, 5.0 * int(code))


def _with_angle(name: Designation) -> Designation:
    """Another contact angle is another bearing, so its letter belongs to the basic name."""
    for letters, angle in _ANGLES:
        if name.suffix.startswith(letters) and not _CLEARANCE.match(name.suffix):
            rest = name.suffix[len(letters) :]
            return name._replace(basic=name.basic + letters, suffix=rest, contact_angle=angle)
    return name


def series_key(series: str) -> str:
    """Equal for "NU 2" and "nu2"."""
    return "".join(series.upper().split())
