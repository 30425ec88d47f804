import { Languages } from "lucide-react";
import { languages, otherLanguages, switchLanguage } from "../text/language";
import { Button } from "./Button";

/** For pages that have no account menu. */
export function LanguageSwitch() {
  return otherLanguages.map((language) => (
    <Button key={language} variant="link" lang={language} onPress={() => switchLanguage(language)}>
      <Languages /> {languages[language]}
    </Button>
  ));
}
