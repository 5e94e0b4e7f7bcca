"""How an input is described. Forms, file reading, messages and links all come from this."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cache
from operator import attrgetter
from typing import Annotated, Any, Literal, Self

from pydantic import BaseModel, ConfigDict, GetCoreSchemaHandler, PrivateAttr, model_validator
from pydantic_core import CoreSchema, core_schema

from engine.inputs.ambiguous_numbers import AmbiguousNumber, NumberNotation
from engine.inputs.errors import refusal

FORMATS = (1, 2)
FORMAT = FORMATS[-1]
"""That of new designs."""
LONGEST_NAME = 120
GEARS = ("pinion", "wheel")

_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?", re.ASCII)
_THOUSANDS_GAP = re.compile(r"(?<=\d)\s(?=\d{3}(?!\d))")
_MAYBE_THOUSANDS = re.compile(r"[-+−–]?[1-9][0-9]{0,2},[0-9]{3}([eE].+)?")
_SWITCH_WORDS = {"true": True, "false": False}
_AS_IN_FORMAT_1 = object()


@dataclass(frozen=True)
class Input:
    """Metadata for one field of a design, used inside `Annotated`. It also checks the value."""

    label: str
    help: str
    common: bool = field(default=False, kw_only=True)
    """Shown without unfolding."""
    automatic: str = field(default="", kw_only=True)
    """For an optional input: what leaving it out means, in a word or two."""
    format_2_default: object = field(default=_AS_IN_FORMAT_1, kw_only=True)
    """Where format 2 has another default than the field's own. None is automatic."""
    format_2_automatic: str = field(default="", kw_only=True)
    """Where an input is automatic in both formats, but format 2 works it out another way: the words for that."""

    def __post_init__(self) -> None:
        if (self.format_2_default is None or self.format_2_automatic) and not self.automatic:
            raise TypeError(f"{self.label} is automatic in format 2, so it needs the words for `automatic`.")

    @property
    def allowed(self) -> str:
        raise NotImplementedError

    def read(self, value: object) -> object:
        """The clean value, from a file's value or from typed text. Raises ValueError."""
        raise NotImplementedError

    def refuse(self) -> ValueError:
        return ValueError(f"{self.label} must be {self.allowed}.")

    def __get_pydantic_core_schema__(self, source: Any, handler: GetCoreSchemaHandler) -> CoreSchema:
        def read(value: object) -> object:
            return None if value is None and self.automatic else self.read(value)

        return core_schema.no_info_before_validator_function(read, handler(source))


@dataclass(frozen=True)
class Number(Input):
    symbol: str
    unit: str
    low: float
    high: float
    whole: bool = field(default=False, kw_only=True)
    pair: bool = field(default=False, kw_only=True)
    """Two values, [pinion, wheel]."""
    why_not_less: str = field(default="", kw_only=True)
    why_not_more: str = field(default="", kw_only=True)
    instead_of: str = field(default="", kw_only=True)
    """The key of an input that says the same in other units."""

    @property
    def allowed(self) -> str:
        return f"[pinion, wheel], each {self.allowed_each}" if self.pair else self.allowed_each

    @property
    def allowed_each(self) -> str:
        unit = self.unit if self.unit in ("", "°") else f" {self.unit}"
        span = f"from {_grouped(self.low)} to {_grouped(self.high)}{unit}"
        return f"a {'whole number' if self.whole else 'number'} {span}"

    def read(self, value: object) -> object:
        if not self.pair:
            return self.read_one(value)
        if not isinstance(value, list | tuple) or len(value) != 2:
            raise self.refuse()
        return tuple(map(self.read_one, value))

    def read_one(self, value: object) -> float:
        number = parse_number(value) if isinstance(value, str) else value
        if isinstance(number, bool) or not isinstance(number, int | float):
            raise self.refuse()
        is_allowed = self.low <= number <= self.high and (not self.whole or number == int(number))
        if not is_allowed and self.as_thousands(value) is not None:
            raise ValueError(f"{self.refuse()} A comma is a decimal mark, so this is {number:g}.")
        if number < self.low:
            raise ValueError(f"{self.refuse()} {self.why_not_less}".rstrip())
        if number > self.high:
            raise ValueError(f"{self.refuse()} {self.why_not_more}".rstrip())
        if not is_allowed:
            raise self.refuse()
        return int(number) if self.whole else float(number)

    def as_thousands(self, value: object) -> float | None:
        """What a text means if its comma groups thousands. None if it cannot, or if that is out of range."""
        if not isinstance(value, str) or not _MAYBE_THOUSANDS.fullmatch(value.strip()):
            return None
        number = parse_number(value.replace(",", ""))
        return number if number is not None and self.low <= number <= self.high else None


@dataclass(frozen=True)
class Choice(Input):
    options: Callable[[], Mapping[str, str]]
    """Gives the label of each allowed value."""
    sets: tuple[str, ...] = field(default=(), kw_only=True)
    """The keys of inputs that override the choice. A form empties them when a new choice is made.
    One without a dot is in the choice's own section."""

    @property
    def allowed(self) -> str:
        return "one of " + ", ".join(f'"{option}"' for option in self.options())

    def read(self, value: object) -> object:
        if not isinstance(value, str) or value.strip().lower() not in self.options():
            raise self.refuse()
        return value.strip().lower()


@dataclass(frozen=True)
class Switch(Input):
    @property
    def allowed(self) -> str:
        return "true or false"

    def read(self, value: object) -> object:
        value = _SWITCH_WORDS.get(value.strip().lower()) if isinstance(value, str) else value
        if not isinstance(value, bool):
            raise self.refuse()
        return value


@dataclass(frozen=True)
class Text(Input):
    longest: int

    @property
    def allowed(self) -> str:
        return f"one line of text of at most {self.longest} characters"

    def read(self, value: object) -> object:
        if not isinstance(value, str) or len(value) > self.longest:
            raise self.refuse()
        if re.search(r"[\x00-\x08\x0a-\x1f\x7f\ud800-\udfff]", value):
            raise self.refuse()
        return value.strip()


def _grouped(number: float) -> str:
    return f"{number:,.10g}".replace(",", " " * (abs(number) >= 10_000))


def parse_number(text: str) -> float | None:
    """A number as people type it: with a decimal point or comma, a typographic minus, or as 210 000."""
    plain = _THOUSANDS_GAP.sub("", text.strip()).replace(",", ".").replace("−", "-").replace("–", "-")
    return float(plain) if _NUMBER.fullmatch(plain) else None


class Section(BaseModel):
    """One table of a design file."""

    model_config = ConfigDict(frozen=True, extra="forbid")


class Design(Section):
    """What every kind of design has."""

    format: Literal[1, 2] = 1
    kind: str
    name: Annotated[str, Text("Name", "Shown on the page, and used for the file's name.", LONGEST_NAME)] = ""
    _spelling: NumberNotation = PrivateAttr(default_factory=NumberNotation)

    @model_validator(mode="before")
    @classmethod
    def _fill_defaults_of_format(cls, data: Any) -> Any:
        if isinstance(data, Mapping):
            for slot in slots(cls).values():
                if slot.default_in(1) != slot.default_in(2):
                    data = _with_default(data, slot.key, slot.default_in(data.get("format", 1)))
        return data

    @classmethod
    def kind_name(cls) -> str:
        return str(cls.model_fields["kind"].default)

    @classmethod
    def require(cls, design: "Design") -> Self:
        """The design, if it is of this kind. Raises DesignError."""
        if not isinstance(design, cls):
            given = f'this one is "{design.kind}"' if isinstance(design, Design) else f"not a {type(design).__name__}"
            raise refusal(f'Only a "{cls.kind_name()}" design will do here, and {given}.', "kind")
        return design

    @property
    def doubts(self) -> tuple[AmbiguousNumber, ...]:
        """The numbers that may have been misread. They are no part of a dump."""
        return self._spelling.doubts

    def with_doubts(self, doubts: Iterable[AmbiguousNumber]) -> Self:
        design = self.model_copy()
        design._spelling = NumberNotation(tuple(doubts))
        return design

    def warnings(self) -> list[str]:
        """What every output of this design must say."""
        return [doubt.warning for doubt in self.doubts]

    def cache_key(self) -> str:
        """Equal designs can differ in their warnings, and a result carries those."""
        return "\n".join([self.model_dump_json(), *self.warnings()])


@dataclass(frozen=True)
class Slot:
    """An input's place in a design."""

    key: str
    input: Input
    required: bool
    default: Any
    """That of format 1."""

    def default_in(self, format: int) -> Any:
        is_own = format == 2 and self.input.format_2_default is not _AS_IN_FORMAT_1
        return self.input.format_2_default if is_own else self.default

    def automatic_in(self, format: int) -> str:
        """What leaving it out means. Empty where the format has a value for it."""
        if self.default_in(format) is not None:
            return ""
        return (format == 2 and self.input.format_2_automatic) or self.input.automatic

    @property
    def differs_by_format(self) -> bool:
        return (self.default_in(1), self.automatic_in(1)) != (self.default_in(2), self.automatic_in(2))

    def value_in(self, design: Section) -> Any:
        return attrgetter(self.key)(design)


@cache
def slots(model: type[Section]) -> dict[str, Slot]:
    """Every input of a design or section, by its dotted key, in the order of declaration."""
    return {slot.key: slot for slot in _walk(model, "")}


def _with_default(table: Any, key: str, default: object) -> Any:
    """A copy that has `default` where `key` is left out or None. What is no table stays, to be refused later."""
    name, _, rest = key.partition(".")
    if isinstance(table, Section):
        table = {given: getattr(table, given) for given in table.model_fields_set}
    if not isinstance(table, Mapping):
        return table
    if rest:
        return {**table, name: _with_default(table.get(name, {}), rest, default)}
    return {**table, name: default} if table.get(name) is None else table


def _walk(model: type[Section], prefix: str) -> Iterator[Slot]:
    for name, info in model.model_fields.items():
        if isinstance(info.annotation, type) and issubclass(info.annotation, Section):
            yield from _walk(info.annotation, f"{prefix}{name}.")
        for item in info.metadata:
            if isinstance(item, Input):
                required = info.is_required()
                yield Slot(prefix + name, item, required, None if required else info.default)
