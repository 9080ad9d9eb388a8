"""Saves a CSV table as the least Excel workbook that holds it. Usage: as_workbook.py TABLE.csv WORKBOOK.xlsx"""
import csv
import sys
from xml.sax.saxutils import escape
from zipfile import ZipFile

SPREADSHEET = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
OFFICE = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
PACKAGE = "http://schemas.openxmlformats.org/package/2006/relationships"


def link(kind, target):
    return f'<Relationships xmlns="{PACKAGE}"><Relationship Id="r1" Type="{OFFICE}/{kind}" Target="{target}"/></Relationships>'


def row(cells):
    return "<row>" + "".join(f'<c t="inlineStr"><is><t>{escape(cell)}</t></is></c>' for cell in cells) + "</row>"


with open(sys.argv[1], newline="") as table, ZipFile(sys.argv[2], "w") as workbook:
    rows = "".join(map(row, csv.reader(table)))
    sheets = '<sheets><sheet name="Bay" sheetId="1" r:id="r1"/></sheets>'
    workbook.writestr("_rels/.rels", link("officeDocument", "xl/workbook.xml"))
    workbook.writestr("xl/_rels/workbook.xml.rels", link("worksheet", "worksheets/sheet1.xml"))
    workbook.writestr("xl/workbook.xml", f'<workbook xmlns="{SPREADSHEET}" xmlns:r="{OFFICE}">{sheets}</workbook>')
    workbook.writestr("xl/worksheets/sheet1.xml", f'<worksheet xmlns="{SPREADSHEET}"><sheetData>{rows}</sheetData></worksheet>')
