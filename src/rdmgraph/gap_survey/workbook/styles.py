"""How the workbook looks."""

from openpyxl.styles import Alignment, Border, Font, PatternFill, Side


def _fill(colour: str) -> PatternFill:
    return PatternFill("solid", start_color=colour, end_color=colour)


BLOCKING, OPTIONAL, HEADER = _fill("FFFFC977"), _fill("FFE8F1FB"), _fill("FF24405F")
HEADER_FONT = Font(name="Calibri", size=11, bold=True, color="FFFFFFFF")
BOLD, TITLE = Font(name="Calibri", size=11, bold=True), Font(name="Calibri", size=14, bold=True)
GREY = Font(name="Calibri", size=11, color="FF666666")
_LINE = Side(style="thin", color="FFBFC5CC")
BOX = Border(left=_LINE, right=_LINE, top=_LINE, bottom=_LINE)
WRAPPED = Alignment(wrap_text=True, vertical="top")
TOP, CENTRED = Alignment(vertical="top"), Alignment(vertical="top", horizontal="center")
LINE_HEIGHT = 15
