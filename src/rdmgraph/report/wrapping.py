"""Fits text to the terminal. Widths are in cells, of which an East Asian character takes two. Nothing is cut."""

import os
import re
import sys
from contextlib import suppress
from typing import TextIO

import click
from rich.cells import cell_len, get_character_cell_size

WIDTH, _NARROWEST = 80, 20
_CONTROL = re.compile("[\x00-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]")
_WORD = re.compile("( *)([^ ]+)")
_SHELL_WORD = re.compile(r"""(?:--?\w[\w-]* (?![->]))?(?:"[^"]*"|'[^']*'|\S)+""")


def harmless(text: str) -> str:
    """Users' text cannot move the cursor or change colours."""
    return _CONTROL.sub("\ufffd", text)


def screen_width(stream: TextIO) -> int:
    """COLUMNS, or else the terminal's own width. A pipe or file gets no more than 80."""
    own = 0
    with suppress(OSError, ValueError, AttributeError):
        own = os.get_terminal_size(stream.fileno()).columns
    wanted = int(stated) if (stated := os.environ.get("COLUMNS", "")).isdecimal() else 0
    return max(_NARROWEST, (wanted or own) if own else min(wanted or WIDTH, WIDTH))


def text_width(err: bool = False) -> int:
    """For sentences, which a wider terminal would only make harder to read."""
    return min(screen_width(sys.stderr if err else sys.stdout), WIDTH)


def cells(text: str) -> int:
    return cell_len(click.unstyle(text) if "\x1b" in text else text)


def padded(text: str, width: int) -> str:
    return text + " " * (width - cells(text))


def wrap(text: str, width: int, first: str = "", rest: str = "") -> list[str]:
    """Lines that start with `first` and then `rest`. A word is broken only if no line can hold it."""
    if cells(first + text) <= width:
        return [(first + text).rstrip()]
    lines, line, is_empty = [], first, True
    for space, word in _WORD.findall(text):
        space = "" if is_empty else space
        room = width - cells(line + space)
        is_too_long = cells(rest + word) > width
        if cells(word) > room and not is_empty and (not is_too_long or word.isascii() or room < 2):
            lines.append(line)
            line, space, room = rest, "", width - cells(rest)
        *whole, last = _parts(word, room, width - cells(rest)) if cells(word) > room else [word]
        for part in whole:
            lines.append(line + space + part)
            line, space = rest, ""
        line, is_empty = line + space + last, False
    return [*lines, line]


def _parts(word: str, first_room: int, room: int) -> list[str]:
    """A path or URL is broken after a slash, if there is one in the second half of the line."""
    parts, start, used, left = [], 0, 0, first_room
    for index, character in enumerate(word):
        size = get_character_cell_size(character)
        if used + size > left and index > start:
            end = word.rfind("/", (start + index) // 2, index) + 1 or index
            parts.append(word[start:end])
            start, used, left = end, cell_len(word[end:index]), room
        used += size
    return [*parts, word[start:]]


def with_note(lines: list[str], note: str, width: int, margin: str) -> list[str]:
    """The note stands in brackets at the end of the last line, or as a whole beneath it."""
    if not note:
        return lines
    last = f"{lines[-1]}  ({note})"
    return [*lines[:-1], last] if cells(last) <= width else lines + wrap(f"({note})", width, margin, margin)


def labelled(label: str, text: str, width: int, column: int) -> list[str]:
    """The text hangs at `column` beside its label, or stands beneath it if there is no room."""
    if cells(label) < column <= width // 2:
        return wrap(text, width, padded(label, column), " " * column)
    margin = " " * (len(label) - len(label.lstrip(" ")))
    hanging = " " * column if column <= width // 2 else margin + "  "
    return (wrap(label.strip(), width, margin, margin) if label.strip() else []) + wrap(text, width, hanging, hanging)


def wrap_command(command: str, width: int, margin: str = "") -> list[str]:
    """A shell command, continued with backslashes so that it can still be pasted."""
    if cells(margin + command) <= width:
        return [margin + command]
    first, *words = _SHELL_WORD.findall(command)
    lines = [margin + first]
    for word in words:
        if cells(f"{lines[-1]} {word} \\") <= width:
            lines[-1] += f" {word}"
            continue
        lines[-1] += " \\"
        if cells(f"{margin}  {word} \\") <= width:
            lines.append(f"{margin}  {word}")
        else:
            lines += _continued(word, width)
    return lines


def _continued(word: str, width: int) -> list[str]:
    """The shell joins these lines into one word. Within single quotes, it would keep the backslash."""
    lines, quote = [], ""
    for part in _parts(word, width - 4, width - 4):
        opening = quote * (quote == "'")
        for mark in re.findall("['\"]", part):
            quote = "" if mark == quote else quote or mark
        lines.append(opening + part + quote * (quote == "'"))
    return [line + "\\" for line in lines[:-1]] + lines[-1:]
