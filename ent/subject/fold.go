package subject

import (
	"strings"

	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/norm"
)

// maxKeyBytes keeps a key within PostgreSQL's limit on index entries. Folding can make text many times longer.
const maxKeyBytes = 2000

// Unicode gives these no decomposition, but people type them as the plain ones.
var plainLetters = strings.NewReplacer("ø", "o", "ł", "l", "đ", "d", "ð", "d", "ħ", "h", "ı", "i", "æ", "ae", "œ", "oe", "þ", "th", "’", "'")

// Fold removes case, accents and character width from text. Both databases then order and match the result byte by
// byte, so neither one's collations play a part. Stored keys depend on it: a change needs a migration.
func Fold(text string) string {
	bare := strings.Map(func(r rune) rune {
		if r >= 0x300 && r <= 0x36f { // accents; the marks of other scripts, such as kana voicing, change the letter
			return -1
		}
		return r
	}, cases.Fold().String(norm.NFKD.String(text)))
	key := norm.NFC.String(plainLetters.Replace(bare))
	if len(key) > maxKeyBytes {
		key = strings.ToValidUTF8(key[:maxKeyBytes], "")
	}
	return key
}
