import { type ReactNode, useId } from "react";

interface Props {
  title: string;
  detail?: string;
  action?: ReactNode;
  children?: ReactNode;
}

/** A titled part of a page. */
export function Panel({ title, detail, action, children }: Props) {
  const id = useId();
  return (
    <section className="card panel" aria-labelledby={id}>
      <header>
        <div className="stack">
          <h2 id={id}>{title}</h2>
          {detail && <p className="muted">{detail}</p>}
        </div>
        {action}
      </header>
      {children}
    </section>
  );
}
