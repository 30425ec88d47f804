import { useAbility } from "@hiregate/sdk/react";
import { Lock } from "lucide-react";
import { Outlet } from "react-router";
import { t } from "../text";
import { Notice } from "../ui/states";
import type { Section } from "./sections";

export function SectionGate({ gate }: Pick<Section, "gate">) {
  const { allowed, reason } = gate(useAbility());
  if (allowed) return <Outlet />;
  return <Notice icon={Lock} title={t.states.noAccess} detail={reason ?? t.states.noAccessDetail} />;
}
