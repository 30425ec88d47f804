import { useQuery } from "@tanstack/react-query";
import { useEffect, useRef } from "react";
import { NavLink, Outlet, useLocation } from "react-router";
import { client, governed } from "../data/client";
import { t } from "../text";
import { AccountMenu } from "./AccountMenu";
import logo from "./logo.svg";
import { useOpenSections } from "./sections";

export function Shell() {
  const tenant = useQuery({ queryKey: [governed, "tenant"], queryFn: ({ signal }) => client.tenant({ signal }) });
  const sections = useOpenSections();

  // A new screen starts at its top, for the eye and for the keyboard, as it would after a page load.
  const main = useRef<HTMLElement>(null);
  const { pathname } = useLocation();
  useEffect(() => {
    main.current?.focus({ preventScroll: true });
    main.current?.scrollTo(0, 0);
  }, [pathname]);

  return (
    <div className="shell">
      <header className="sidebar">
        <p className="brand">
          <img src={logo} alt="" />
          <span className="clip">{tenant.isPending ? "" : (tenant.data?.name ?? t.product)}</span>
        </p>
        <nav aria-label={t.shell.navigation}>
          {sections.map(({ path, label, icon: Icon }) => (
            <NavLink key={path} to={path}>
              <Icon /> {label}
            </NavLink>
          ))}
        </nav>
        <AccountMenu />
      </header>
      <main ref={main} tabIndex={-1}>
        <Outlet />
      </main>
    </div>
  );
}
