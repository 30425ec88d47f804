package transfer

import (
	"archive/zip"
	"bytes"
	"errors"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/hiregate/hiregate/internal/fault"
)

var errNoWorkbook = fault.New(fault.Invalid, "This file is not an .xlsx workbook that can be read; save it again as .xlsx or CSV")

func isWorkbook(data []byte) bool { return bytes.HasPrefix(data, []byte("PK\x03\x04")) }

func openWorkbook(data []byte) (*excelize.File, error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, errNoWorkbook
	}
	if err := inspect(archive.File); err != nil {
		return nil, err
	}
	book, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{UnzipSizeLimit: maxUnzipped, UnzipXMLSizeLimit: largestInMemory})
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

// bookSheet reads each row twice: as it is shown, which keeps a phone number's zeros and a salary's currency, and as
// it is stored, which keeps the digits that a format rounds away.
func bookSheet(book *excelize.File, name string) sheet {
	return func(visit func(int, []string) error) (err error) {
		shown, shownErr := book.Rows(name)
		stored, storedErr := book.Rows(name)
		if shownErr != nil || storedErr != nil {
			return errNoWorkbook
		}
		defer func() { err = errors.Join(err, shown.Close(), stored.Close()) }()
		for number := 1; shown.Next() && stored.Next(); number++ {
			cells, shownErr := shown.Columns()
			raw, storedErr := stored.Columns(excelize.Options{RawCellValue: true})
			if shownErr != nil || storedErr != nil {
				return errNoWorkbook
			}
			for i := range min(len(cells), len(raw)) {
				cells[i] = withAllDigits(cells[i], raw[i])
			}
			if err := visitRow(visit, number, cells); err != nil {
				return err
			}
		}
		return nil
	}
}

var (
	notDigit  = regexp.MustCompile(`\D`)
	dateShape = regexp.MustCompile(`^\d{1,4}([-/:]\d{1,2}[-/:]\d{1,4}|-\pL{3})`)
)

func withAllDigits(shown, stored string) string {
	number, err := strconv.ParseFloat(stored, 64)
	if err != nil || shown == stored || dateShape.MatchString(shown) {
		return shown
	}
	if whole := strconv.FormatFloat(number, 'f', 0, 64); !strings.Contains(notDigit.ReplaceAllString(shown, ""), whole) || scientific.MatchString(shown) {
		return whole
	}
	return shown
}
