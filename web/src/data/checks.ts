import type { Check, Decision } from "@hiregate/sdk";
import { useQuery } from "@tanstack/react-query";
import { client, governed } from "./client";

const batchSize = 1000;

/** The server's answers about drafts and changes, which the ability cannot judge. Undefined until they arrive. */
export function useChecks(checks: Check[]): Decision[] | undefined {
  return useQuery({
    queryKey: [governed, "checks", checks],
    async queryFn({ signal }) {
      const decisions: Decision[] = [];
      for (let i = 0; i < checks.length; i += batchSize) {
        decisions.push(...(await client.check(checks.slice(i, i + batchSize), { signal })));
      }
      return decisions;
    },
  }).data;
}
