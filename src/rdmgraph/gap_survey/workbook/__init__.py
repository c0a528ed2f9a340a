"""Lays out the questions as a workbook."""
