import type { ReactNode } from "react";
import { useTitle } from "./title";

interface Props {
  title: string;
  detail?: string;
  actions?: ReactNode;
  children: ReactNode;
}

/** The frame of a screen that is one column of panels. */
export function NarrowPage({ title, detail, actions, children }: Props) {
  useTitle(title);
  return (
    <div className="record-page narrow">
      <header className="page-header">
        <div className="stack">
          <h1>{title}</h1>
          {detail && <p className="muted">{detail}</p>}
        </div>
        {actions && <div className="actions">{actions}</div>}
      </header>
      {children}
    </div>
  );
}
