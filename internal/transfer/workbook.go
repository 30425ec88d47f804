package transfer

import (
	"archive/zip"
	"bytes"
	"errors"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/hiregate/hiregate/internal/fault"
)

const (
	maxUnzipped = 500 << 20
	// The library keeps sheets and shared strings on disk, and every other part in memory.
	maxOtherParts = 50 << 20
)

var errNoWorkbook = fault.New(fault.Invalid, "This file is not an .xlsx workbook that can be read; save it again as .xlsx or CSV")

func isWorkbook(data []byte) bool { return bytes.HasPrefix(data, []byte("PK\x03\x04")) }

func openWorkbook(data []byte) (*excelize.File, error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, errNoWorkbook
	}
	var all, others uint64
	for _, part := range archive.File {
		size, name := min(part.UncompressedSize64, maxUnzipped+1), strings.ToLower(part.Name)
		if all += size; !strings.HasPrefix(name, "xl/worksheets/sheet") && name != "xl/sharedstrings.xml" {
			others += size
		}
	}
	if all > maxUnzipped || others > maxOtherParts {
		return nil, fault.New(fault.TooLarge, "The workbook is too large once unpacked; save the sheet as CSV")
	}
	book, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{UnzipSizeLimit: maxUnzipped, UnzipXMLSizeLimit: 4 << 20})
	if err != nil {
		return nil, errNoWorkbook
	}
	return book, nil
}

// chooseSheet takes the sheet that holds candidates, and asks if several do.
func chooseSheet(book *excelize.File, options *Options) (sheet, []Question, error) {
	names := book.GetSheetList()
	if len(names) == 0 {
		return nil, nil, errNoWorkbook
	}
	if options.Sheet != "" {
		if !slices.Contains(names, options.Sheet) {
			return nil, nil, fault.New(fault.Invalid, "The workbook has no such sheet; it has %s", strings.Join(names, ", "))
		}
		return bookSheet(book, options.Sheet), nil, nil
	}
	likely := slices.DeleteFunc(slices.Clone(names), func(name string) bool {
		_, known := findHeader(bookSheet(book, name).head())
		return known == 0
	})
	if len(likely) == 0 {
		likely = names
	}
	var questions []Question
	if options.Sheet = likely[0]; len(likely) > 1 {
		questions = append(questions, Question{"sheet", "More than one sheet could hold the candidates", likely})
	}
	return bookSheet(book, options.Sheet), questions, nil
}

func bookSheet(book *excelize.File, name string) sheet {
	return func(visit func(int, []string) error) (err error) {
		rows, err := book.Rows(name)
		if err != nil {
			return errNoWorkbook
		}
		defer func() { err = errors.Join(err, rows.Close()) }()
		for number := 1; rows.Next(); number++ {
			cells, err := rows.Columns()
			if err != nil {
				return errNoWorkbook
			}
			if err := visitRow(visit, number, cells); err != nil {
				return err
			}
		}
		if rows.Error() != nil {
			return errNoWorkbook
		}
		return nil
	}
}
