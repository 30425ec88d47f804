import { useAbility } from "@hiregate/sdk/react";
import { t } from "../text";
import { useAll } from "./records";

/** The departments that the user may read, as choices. Undefined while they load. */
export function useDepartments() {
  const sort = useAbility().can("read", "Department", "name") ? (["name"] as const) : undefined;
  return useAll("Department", { sort }).data?.map(({ id, name }) => ({ id, label: name ?? t.states.hidden }));
}

/** Looks up colleagues' names in one request. */
export function useNames(userIds: string[]): (id: string) => string {
  const ids = [...new Set(userIds)].sort();
  const users = useAll("User", { where: { id: { $in: ids } } }, ids.length > 0);
  const settled = users.isSuccess && !users.isPlaceholderData;
  return (id) => users.data?.find((user) => user.id === id)?.name ?? (settled ? t.form.unknownPerson : "…");
}
