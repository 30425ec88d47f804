import type { RouteObject } from "react-router";
import { AccountPage } from "./account/AccountPage";
import { InvitationPage } from "./invitation/InvitationPage";
import { SessionGate } from "./session/SessionGate";
import { Home } from "./shell/Home";
import { Crash, Root } from "./shell/Root";
import { SectionGate } from "./shell/SectionGate";
import { sections } from "./shell/sections";
import { Shell } from "./shell/Shell";
import { NotFound } from "./ui/states";

export const routes: RouteObject[] = [
  {
    element: <Root />,
    errorElement: <Crash />,
    children: [
      { path: "/invitation", element: <InvitationPage /> },
      {
        element: (
          <SessionGate>
            <Shell />
          </SessionGate>
        ),
        children: [
          { index: true, element: <Home /> },
          { path: "/account", element: <AccountPage /> },
          ...sections.map(({ path, gate, routes }) => ({
            path,
            element: <SectionGate gate={gate} />,
            children: routes,
          })),
          { path: "*", element: <NotFound /> },
        ],
      },
    ],
  },
];
