import type { Subject } from "@hiregate/sdk";
import { Can, Else } from "@hiregate/sdk/react";
import { Lock } from "lucide-react";
import { Outlet } from "react-router";
import { t } from "../text";
import { Notice } from "../ui/states";

export function SectionGate({ subject }: { subject: Subject }) {
  return (
    <Can I="read" a={subject}>
      <Outlet />
      <Else>
        {({ reason }) => <Notice icon={Lock} title={t.states.noAccess} detail={reason ?? t.states.noAccessDetail} />}
      </Else>
    </Can>
  );
}
