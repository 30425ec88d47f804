package transfer

import (
	"maps"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/hiregate/hiregate/ent/subject"
)

// targets is what a column can be mapped to, with the headers that mean it, spelt as headerKey leaves them.
var targets = map[string]string{
	"name":       "name fullname candidate candidatename applicant applicantname 氏名 名前 お名前 候補者 候補者名 応募者名",
	"firstName":  "firstname givenname forename vorname prenom 名",
	"middleName": "middlename",
	"lastName":   "lastname surname familyname nachname 姓 名字 苗字",
	"email":      "email emailaddress email1 email2 mail personalemail メールアドレス メール eメール",
	"phone":      "phone phonenumber phonecell cellphone mobile mobilephone telephone tel phonehome homephone phonework workphone 電話番号 電話 携帯電話 携帯電話番号",
	"address":    "address homeaddress 住所 現住所",
	"salary":     "salary desiredpay desiredsalary expectedsalary salaryexpectation 年収 希望年収",
	"currency":   "currency 通貨",
	"title":      "title jobtitle position currenttitle 役職 職種",
	"company":    "company currentcompany currentemployer employer 会社 会社名 勤務先",
	"url":        "url profileurl website linkedin linkedinurl ウェブサイト",
	"source":     "source 応募経路",
	"status":     "status ステータス",
	"tags":       "tags タグ",
	"department": "department departmentid 部署 部門",
	"job":        "job 求人",
	"notes":      "notes note 備考 メモ",
}

// Targets lists what a column can be mapped to.
func Targets() []string { return slices.Sorted(maps.Keys(targets)) }

var (
	remark         = regexp.MustCompile(`[(\[].*[)\]]`)
	targetByHeader = func() map[string]string {
		byHeader := map[string]string{}
		for target, headers := range targets {
			for header := range strings.FieldsSeq(headers) {
				byHeader[header] = target
			}
		}
		return byHeader
	}()
)

// headerKey drops case, accents, punctuation and a remark in brackets.
func headerKey(header string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return r
		}
		return -1
	}, remark.ReplaceAllString(subject.Fold(header), ""))
}

// findHeader returns the first row with the most known headers, one of them a name, and how many it has. If there is
// no such row, it returns the first of the widest.
func findHeader(rows []row) (header row, known int) {
	for _, r := range rows {
		found := map[string]bool{}
		for _, cell := range r.cells {
			if target := targetByHeader[headerKey(cell)]; target != "" {
				found[target] = true
			}
		}
		if (len(found) > 1 || namesSomeone(found)) && len(found) > known {
			header, known = r, len(found)
		} else if known == 0 && len(r.cells) > len(header.cells) {
			header = r
		}
	}
	return header, known
}

func namesSomeone(mapped map[string]bool) bool {
	return mapped["name"] || mapped["firstName"] || mapped["lastName"]
}
