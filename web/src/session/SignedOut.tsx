import { t } from "../text";
import { Loaded, Spinner } from "../ui/states";
import { useTitle } from "../ui/title";
import { Entrance } from "./Entrance";
import { useDemo } from "./me";
import { PersonaPicker } from "./PersonaPicker";
import { SignIn } from "./SignIn";

export function SignedOut() {
  useTitle(t.session.signIn);
  return (
    <Loaded query={useDemo()} placeholder={<Spinner />}>
      {(tenants) => (
        <Entrance wide={tenants !== null}>
          {tenants && <PersonaPicker tenants={tenants} />}
          <SignIn inDemo={tenants !== null} />
        </Entrance>
      )}
    </Loaded>
  );
}
