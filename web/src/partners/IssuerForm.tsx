import type { RecordOf } from "@hiregate/sdk";
import { FormDialog } from "../forms/FormDialog";
import { TextInput } from "../forms/inputs";
import { TagsInput } from "../forms/TagsInput";
import { useRecordForm } from "../forms/useRecordForm";
import { t } from "../text";
import { Caution } from "../ui/states";

const text = t.partners.issuers;

export function IssuerForm({ issuer, onClose }: { issuer?: RecordOf<"TrustedIssuer">; onClose: () => void }) {
  const form = useRecordForm({ subject: "TrustedIssuer", record: issuer, onSaved: onClose });
  const field = <F extends keyof typeof text.fields>(name: F) => ({
    ...text.fields[name],
    ...form.field(name),
    wide: true,
  });
  const domains = form.values.emailDomains ?? [];
  return (
    <FormDialog title={issuer ? text.edit : text.add} submitLabel={t.actions.save} form={form} onClose={onClose}>
      <TextInput {...field("name")} maxLength={100} isRequired autoFocus />
      <TextInput {...field("url")} {...(issuer && { frozen: t.partners.fixed })} type="url" isRequired />
      <TagsInput {...field("emailDomains")} isRequired={domains.length === 0} />
      {domains.includes("*") && <Caution title={text.anyDomain} />}
    </FormDialog>
  );
}
