import type { RouteObject } from "react-router";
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
      {
        element: (
          <SessionGate>
            <Shell />
          </SessionGate>
        ),
        children: [
          { index: true, element: <Home /> },
          ...sections.map(({ path, subject, routes }) => ({
            path,
            element: <SectionGate subject={subject} />,
            children: routes,
          })),
          { path: "*", element: <NotFound /> },
        ],
      },
    ],
  },
];
