package table

import (
	"bytes"
	"cmp"
	"errors"
	"path/filepath"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/unicode/norm"

	"github.com/trussopt/trussopt/internal/input"
)

// readWorkbook reads the values as they are stored, not as they are shown.
func readWorkbook(name string, data []byte, sheet string, columns []Column) (_ *Table, err error) {
	at := input.Place{File: name}
	defer func() { // excelize indexes by numbers from the file
		if recover() != nil {
			err = at.Faultf("the workbook is damaged; open it and save it again")
		}
	}()
	// With equal limits, nothing is unpacked to disk.
	book, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{RawCellValue: true, UnzipSizeLimit: input.MaxFileSize, UnzipXMLSizeLimit: input.MaxFileSize})
	if err != nil || book.SheetCount == 0 {
		return nil, at.Faultf("this is no .xlsx workbook, or it is damaged or too large; save it as .xlsx or CSV")
	}
	defer book.Close()
	sheets := book.GetSheetList()
	if i := slices.IndexFunc(sheets, func(s string) bool { return strings.EqualFold(s, sheet) }); i >= 0 {
		return readSheet(name, book, sheets[i], columns)
	} else if sheet != "" {
		return nil, at.Faultf("%s", input.Unknown("sheet", sheet, sheets))
	}
	var fitting []string
	var table *Table
	var refusals []error
	for _, s := range sheets {
		if t, sheetErr := readSheet(name, book, s, columns); errors.Is(sheetErr, ErrNoHeader) {
			refusals = append(refusals, sheetErr)
		} else {
			fitting, table, err = append(fitting, s), t, sheetErr
		}
	}
	switch len(fitting) {
	case 0:
		return nil, cmp.Or[error](errors.Join(refusals...), at.Faultf("the workbook has no sheet"))
	case 1:
		return table, err
	}
	return nil, at.Faultf("the sheets %s all have the columns; choose one, as in %s", input.List(fitting, 20), input.Quote(filepath.Base(name)+"#"+fitting[0]))
}

func readSheet(name string, book *excelize.File, sheet string, columns []Column) (*Table, error) {
	name += "#" + sheet
	rows, err := book.Rows(sheet)
	if err != nil {
		return nil, noHeader{input.Place{File: name}.Faultf("this is no sheet of cells")}
	}
	defer rows.Close()
	var text strings.Builder
	for line := 1; rows.Next(); line++ {
		cells, err := rows.Columns()
		if err != nil || line > excelize.TotalRows || text.Len() > input.MaxFileSize {
			return nil, input.Place{File: name, Line: line}.Faultf("the sheet is damaged or too large; save it as CSV")
		}
		for _, cell := range cells {
			text.WriteString(`"` + strings.ReplaceAll(strings.Join(strings.Fields(norm.NFC.String(cell)), " "), `"`, `""`) + "\"\t")
		}
		text.WriteByte('\n')
	}
	t, err := readText(name, text.String(), columns)
	if err == nil && book.SheetCount > 1 {
		t.Notes = append(t.Notes, "read from the sheet "+input.Quote(sheet))
	}
	return t, err
}
