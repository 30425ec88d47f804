import { useAbility } from "@hiregate/sdk/react";
import { Lock } from "lucide-react";
import { Outlet } from "react-router";
import { t, translate } from "../text";
import { Notice } from "../ui/states";
import type { Section } from "./sections";

export function SectionGate({ gate }: Pick<Section, "gate">) {
  const { allowed, reason } = gate(useAbility());
  if (allowed) return <Outlet />;
  return <Notice icon={Lock} title={t.states.noAccess} detail={translate(reason ?? t.states.noAccessDetail)} />;
}
