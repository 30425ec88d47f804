import { createContext, type ReactNode, useContext, useEffect, useRef, useState } from "react";
import { type Ability, createAbility } from "../ability.js";
import type { Client } from "../client.js";
import { watchAbility, type WatchOptions } from "../watch.js";

const nothing = createAbility();
const AbilityContext = createContext(nothing);

interface Props extends WatchOptions {
  client: Client;
  children?: ReactNode;
}

/** Loads the rules of the client's caller and keeps them current. Until they arrive, everything is denied. */
export function AbilityProvider({ client, stream, pollInterval, onError, children }: Props) {
  const [loaded, setLoaded] = useState<{ client: Client; ability: Ability }>();
  const report = useRef(onError);
  useEffect(() => {
    report.current = onError;
  });
  useEffect(
    () =>
      watchAbility(client, (ability) => setLoaded({ client, ability }), {
        stream,
        pollInterval,
        onError: (error) => report.current?.(error),
      }),
    [client, stream, pollInterval],
  );
  // Another client may be another user, who must not get the last one's rules even for one render.
  const ability = loaded?.client === client ? loaded.ability : nothing;
  return <AbilityContext.Provider value={ability}>{children}</AbilityContext.Provider>;
}

/** The current ability: a new object whenever the rules change or expire. Outside a provider it denies everything. */
export function useAbility(): Ability {
  return useContext(AbilityContext);
}
