"""The lists to choose from and the tips of cells. The lists stand on a hidden sheet, so they may hold any text."""

from collections.abc import Sequence

from openpyxl.utils import get_column_letter, quote_sheetname
from openpyxl.workbook import Workbook
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.worksheet import Worksheet

from rdmgraph.gap_survey.workbook.cells import fit_for_excel, put_text
from rdmgraph.gap_survey.workbook.rows import Hint
from rdmgraph.supplement.gaps_sheets import ASKED, COPIED, LISTS, SHOWN_TITLE

# Excel's limits, past which it calls a workbook damaged.
_LONGEST_TIP, _LONGEST_LIST, _MOST_HINTS = 255, 16_000, 60_000


class Lists:
    def __init__(self, book: Workbook) -> None:
        self._sheet = book.create_sheet(LISTS)
        self._sheet.sheet_state = "hidden"
        self._ranges: dict[tuple[str, ...], str] = {}
        self._rows = 0

    def note_title(self, record: str, title: str) -> None:
        self._add_row([SHOWN_TITLE, record, title])

    def note_row(self, sheet: str, about: str) -> None:
        self._add_row([ASKED, sheet, about])

    def note_copy(self, sheet: str, about: str, column: str, value: str, source: str) -> None:
        self._add_row([COPIED, sheet, about, column, value, source])

    def add_hints(self, sheet: Worksheet, cells: dict[Hint, list[str]]) -> None:
        for hint, names in list(cells.items())[:_MOST_HINTS]:
            validation = DataValidation(sqref=" ".join(names), allow_blank=True, showErrorMessage=False)
            if hint.choices:
                validation.type, validation.formula1 = "list", self._range_of(hint.choices[:_LONGEST_LIST])
            if hint.tip:
                validation.showInputMessage, validation.prompt = True, fit_for_excel(hint.tip, _LONGEST_TIP)
            sheet.add_data_validation(validation)

    def _range_of(self, choices: tuple[str, ...]) -> str:
        if choices not in self._ranges:
            self._add_row(["list", *choices])
            last = get_column_letter(len(choices) + 1)
            self._ranges[choices] = f"{quote_sheetname(LISTS)}!$B${self._rows}:${last}${self._rows}"
        return self._ranges[choices]

    def _add_row(self, texts: Sequence[str]) -> None:
        self._rows += 1
        for column, text in enumerate(texts, start=1):
            put_text(self._sheet.cell(self._rows, column), text)
