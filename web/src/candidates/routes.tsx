import type { RouteObject } from "react-router";
import { ImportPage } from "../import/ImportPage";
import { SectionGate } from "../shell/SectionGate";
import { CandidateList } from "./CandidateList";
import { CandidatePage } from "./CandidatePage";

export const candidateRoutes: RouteObject[] = [
  { index: true, element: <CandidateList /> },
  {
    path: "import",
    element: <SectionGate gate={({ decide }) => decide("create", "Candidate")} />,
    children: [{ index: true, element: <ImportPage /> }],
  },
  { path: ":id", element: <CandidatePage /> },
];
