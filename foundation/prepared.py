"""Queries whose SQL is written once. Their rows are read afresh at every call.

Django takes several times as long to write a page's queries as the database takes to answer them.
"""

import re
from collections.abc import Callable, Hashable, Sequence
from contextlib import nullcontext
from copy import copy
from datetime import UTC, date, datetime, timedelta
from functools import lru_cache, wraps
from typing import Any, NamedTuple, NoReturn, ParamSpec, TypeVar
from uuid import UUID, uuid4

from django.contrib.auth.models import AnonymousUser
from django.core.exceptions import EmptyResultSet
from django.db import DEFAULT_DB_ALIAS, connections
from django.db.backends.base.base import BaseDatabaseWrapper
from django.db.models import Choices, QuerySet

from foundation.accounts.models import Role, User
from foundation.memo import is_reading

_Arguments = ParamSpec("_Arguments")
_Row = TypeVar("_Row")

# Each length of list has SQL of its own, so long ones would fill memory and seldom be used twice.
MOST_KEYS = 200

_Blank = UUID | datetime | str
_LONG_AGO = datetime(1066, 10, 14, tzinfo=UTC)


class NotPreparableError(Exception):
    """The query rests on something besides its arguments, so its SQL could go out of date."""


def prepared(query: Callable[_Arguments, QuerySet[Any, _Row]]) -> Callable[_Arguments, list[_Row]]:
    """Make a function that gives a queryset give its rows.

    In a GET it is called once for each shape of its arguments, with stand-ins for keys, lists of keys, moments and
    strings. So it must hand those to the queryset without looking at them. It may look at a number, a flag, a choice or
    None, and at who a reader is, their organisation and their roles. It may read neither the database nor the clock.
    """

    @wraps(query)
    def rows(*args: _Arguments.args, **kwargs: _Arguments.kwargs) -> list[_Row]:
        given = (*args, *kwargs.values())
        if not is_reading() or any(isinstance(each, list) and len(each) > MOST_KEYS for each in given):
            return list(query(*args, **kwargs))
        values: list[_Blank] = []
        shapes = tuple(_shape_of(each, values) for each in given)
        statement = _statement(query, shapes, tuple(kwargs))
        return statement.rows(values) if statement else []

    return rows


class _Keys(NamedTuple):
    length: int


class _Person(NamedTuple):
    """All that a query can learn of someone who is signed in."""

    pk: UUID
    organisation: UUID
    is_active: bool
    roles: tuple[Role, ...]


def _shape_of(argument: Any, values: list[_Blank]) -> Hashable:
    """What the SQL may depend on. What merely fills its blanks is added to `values`."""
    if isinstance(argument, User):
        return _Person(argument.pk, argument.organisation_id, argument.is_active, tuple(argument.roles()))
    if isinstance(argument, AnonymousUser):
        return AnonymousUser()
    if argument is None or isinstance(argument, int | Choices):
        return argument
    for kind in (UUID, datetime, str):
        if isinstance(argument, kind):
            values.append(argument)
            return kind
    if isinstance(argument, list) and all(isinstance(each, UUID) for each in argument):
        values.extend(argument)
        return _Keys(len(argument))
    raise NotPreparableError(f"It cannot be given a {type(argument).__name__}. Give a row's key in place of the row.")


def _stand_in(shape: Hashable, made: list[_Blank]) -> object:
    if isinstance(shape, _Person):
        return User(pk=shape.pk, organisation_id=shape.organisation, is_active=shape.is_active)
    if isinstance(shape, _Keys):
        return [_stand_in(UUID, made) for _ in range(shape.length)]
    if not isinstance(shape, type):
        return shape
    blanks: dict[type, _Blank] = {UUID: uuid4(), datetime: _LONG_AGO + timedelta(seconds=len(made)), str: f"?{uuid4()}"}
    made.append(blanks[shape])
    return made[-1]


class _Statement(NamedTuple):
    """`blanks` gives the place among the values of each parameter that is no constant."""

    queryset: QuerySet[Any, Any]
    compiler: Any
    sql: str
    parameters: Sequence[object]
    blanks: dict[int, int]

    def rows(self, values: Sequence[_Blank]) -> list[Any]:
        connection, parameters = connections[DEFAULT_DB_ALIAS], list(self.parameters)
        for position, place in self.blanks.items():
            parameters[position] = _as_sent(values[place], connection)
        # Threads share a statement, so each has copies, through which Django runs it and makes its rows as usual.
        compiler, queryset = copy(self.compiler), self.queryset.all()
        compiler.connection, compiler.as_sql = connection, lambda: (self.sql, tuple(parameters))
        vars(queryset.query)["get_compiler"] = lambda *_, **__: compiler
        with getattr(connection, "keeping_plans", nullcontext)():
            return list(queryset)


@lru_cache(maxsize=2048)
def _statement(
    query: Callable[..., QuerySet[Any, Any]], shapes: tuple[Hashable, ...], names: tuple[str, ...]
) -> _Statement | None:
    """None if no row could match."""
    connection, made = connections[DEFAULT_DB_ALIAS], list[_Blank]()
    arguments, unnamed = [_stand_in(each, made) for each in shapes], len(shapes) - len(names)
    with connection.execute_wrapper(_refuse_to_read):
        queryset = query(*arguments[:unnamed], **dict(zip(names, arguments[unnamed:], strict=True)))
    compiler = queryset.all().query.get_compiler(connection=connection)
    try:
        sql, parameters = compiler.as_sql()
    except EmptyResultSet:
        return None
    # Finding how to convert each column takes as long as converting a few rows.
    converters = compiler.get_converters([column for column, *_ in compiler.select[: compiler.col_count]])
    vars(compiler)["get_converters"] = lambda _: converters
    places = {_as_sent(each, connection): place for place, each in enumerate(made)}
    blanks = {at: places[each] for at, each in enumerate(parameters) if isinstance(each, _Blank) and each in places}
    constants = [each for at, each in enumerate(parameters) if at not in blanks]
    if any(_is_a_time(each) or any(str(sent) in str(each) for sent in places) for each in constants):
        raise NotPreparableError(f"{query.__name__} reads the clock, or alters a value that it is given.")
    if len(set(blanks.values())) < len(made):
        raise NotPreparableError(f"{query.__name__} does not hand each of its values to the query as it is.")
    if not all(isinstance(each, str) for each in vars(queryset)["_prefetch_related_lookups"]):
        raise NotPreparableError(f"{query.__name__} may prefetch only by name.")
    return _Statement(queryset, compiler, sql, parameters, blanks)


def _as_sent(value: _Blank, connection: BaseDatabaseWrapper) -> object:
    if isinstance(value, datetime):
        return connection.ops.adapt_datetimefield_value(value)
    return value.hex if isinstance(value, UUID) and not connection.features.has_native_uuid_field else value


def _is_a_time(parameter: object) -> bool:
    """SQLite is sent them as text."""
    return isinstance(parameter, date) or bool(re.match(r"\d{4}-\d\d-\d\d", str(parameter)))


def _refuse_to_read(*_: object) -> NoReturn:
    raise NotPreparableError("A prepared query may not read the database while it is written.")
