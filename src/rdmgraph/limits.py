"""Limits on one record, far above what real records need."""

RECORD_BYTES = 64 * 2**20
RECORD_VALUES = 2_000_000
NESTING_DEPTH = 64
ZIP_UNPACKED_BYTES = 64 * 2**30
ZIP_MEMBERS = 500_000
# A zip that unpacks to more than ZIP_RATIO_FROM_BYTES must not have been packed tighter than this.
ZIP_RATIO = 200
ZIP_RATIO_FROM_BYTES = 256 * 2**20
# Of the XML in a workbook's sheets, texts and styles.
WORKBOOK_UNPACKED_BYTES = 256 * 2**20
WORKBOOK_RATIO_FROM_BYTES = 8 * 2**20
