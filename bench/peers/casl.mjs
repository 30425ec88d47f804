// Answers and times the benchmark's questions with unmodified CASL.
import { createMongoAbility } from "@casl/ability";
import { permittedFieldsOf } from "@casl/ability/extra";

const { rules, candidates, fields } = JSON.parse(process.argv[2]);
const ability = createMongoAbility(rules, { detectSubjectType: (record) => record.__typename });
const records = candidates.map((candidate) => ({ ...candidate, __typename: "Candidate" }));
const options = { fieldsFrom: (rule) => rule.fields ?? fields };

const check = (record) => ability.can("update", record);
const mask = (record) => permittedFieldsOf(ability, "read", record, options);

function nanoseconds(work) {
  const calls = 20_000;
  let best = Infinity;
  for (let run = 0; run < 50; run++) {
    const start = performance.now();
    for (let i = 0; i < calls; i++) work(records[i & 3]);
    best = Math.min(best, performance.now() - start);
  }
  return (best * 1e6) / calls;
}

const answers = { allowed: records.map(check), fields: records.map(mask) };
console.log(JSON.stringify({ ...answers, check: nanoseconds(check), mask: nanoseconds(mask) }));
