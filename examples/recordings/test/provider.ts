import { generateKeyPairSync, randomUUID } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import Provider from "oidc-provider";
import * as oauth from "openid-client";

export const insecure = { execute: [oauth.allowInsecureRequests] };

const callback = "https://portal.agency.example/callback";
const scope = "openid email groups";

/** The agency's OpenID Connect provider, on loopback. It signs in whomever `login_hint` names. */
export async function openProvider(groupsOf) {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const url = `http://127.0.0.1:${server.address().port}`;
  const client = { client_id: "portal", client_secret: randomUUID(), redirect_uris: [callback] };
  const provider = new Provider(url, {
    clients: [client],
    jwks: { keys: [generateKeyPairSync("rsa", { modulusLength: 2048 }).privateKey.export({ format: "jwk" })] },
    cookies: { keys: [randomUUID()] },
    claims: { email: ["email", "email_verified"], groups: ["groups"] },
    conformIdTokenClaims: false,
    features: { devInteractions: { enabled: false } },
    ttl: { AccessToken: 600, Grant: 600, IdToken: 600, Interaction: 600, Session: 600 },
    findAccount: (_, email) => ({
      accountId: email,
      claims: () => ({ sub: email, email, email_verified: true, groups: groupsOf[email] ?? [] }),
    }),
  });
  const handle = provider.callback();
  server.on("request", async (request, response) => {
    if (!request.url.startsWith("/interaction/")) return handle(request, response);
    const accountId = (await provider.interactionDetails(request, response)).params.login_hint;
    const grant = new provider.Grant({ accountId, clientId: client.client_id });
    grant.addOIDCScope(scope);
    await provider.interactionFinished(request, response, {
      login: { accountId },
      consent: { grantId: await grant.save() },
    });
  });
  const authentication = oauth.ClientSecretBasic(client.client_secret);
  const portal = await oauth.discovery(new URL(url), client.client_id, undefined, authentication, insecure);

  /** Signs someone in to the agency's portal, by the authorization code flow, and gives their ID token. */
  async function idToken(email) {
    const pkceCodeVerifier = oauth.randomPKCECodeVerifier();
    let next = oauth.buildAuthorizationUrl(portal, {
      redirect_uri: callback,
      scope,
      login_hint: email,
      code_challenge: await oauth.calculatePKCECodeChallenge(pkceCodeVerifier),
      code_challenge_method: "S256",
    });
    const cookies = [];
    while (next.origin === url) {
      const response = await fetch(next, { redirect: "manual", headers: { Cookie: cookies.join("; ") } });
      if (!response.headers.has("Location")) throw new Error(await response.text());
      cookies.unshift(...response.headers.getSetCookie().map((cookie) => cookie.split(";")[0]));
      next = new URL(response.headers.get("Location"), next);
    }
    return (await oauth.authorizationCodeGrant(portal, next, { pkceCodeVerifier })).id_token;
  }

  return { url, audience: client.client_id, idToken, close: () => server.close().closeAllConnections() };
}
