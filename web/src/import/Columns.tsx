import type { ImportReport, ImportTarget } from "@hiregate/sdk/hiring";
import { SelectInput } from "../forms/inputs";
import { t } from "../text";
import { choicesOf } from "../ui/Options";
import { Panel } from "../ui/Panel";
import { targetLabels } from "./targets";

const text = t.importing;
const targets = choicesOf(targetLabels);

type Mapping = ImportReport["options"]["mapping"];

interface Props {
  columns: ImportReport["columns"];
  mapping: Mapping;
  onChange: (mapping: Mapping) => void;
}

/** The file's columns, and what each is taken to hold. */
export function Columns({ columns, mapping, onChange }: Props) {
  return (
    <Panel title={text.columns} detail={text.columnsDetail}>
      <div className="fields columns">
        {columns.map(({ header, samples }, i) => (
          <SelectInput
            key={i}
            label={header || text.column(i + 1)}
            hint={samples.join(" · ")}
            choices={targets}
            noneLabel={text.leaveOut}
            value={mapping[i]}
            onChange={(target: ImportTarget | null) =>
              onChange(mapping.map((other, j) => (j === i ? (target ?? "") : other)))
            }
          />
        ))}
      </div>
    </Panel>
  );
}
