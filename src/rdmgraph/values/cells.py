"""Keeps users' text from becoming a formula in a spreadsheet."""


def as_text_cell(value: str) -> str:
    return "'" + value if value.lstrip().startswith(tuple("=+-@＝＋－＠")) or value.startswith(("\t", "\r")) else value
