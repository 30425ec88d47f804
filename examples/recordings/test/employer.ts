import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { inject } from "vitest";
import { launch, launchWitness, root, run, stopAll } from "./programs";

/** `hiregate serve` with one tenant, whose policies need one of two witnesses, and a store of the named recordings. */
export async function openEmployer(mailbox, recordings) {
  const directory = mkdtempSync(join(tmpdir(), "hiregate-"));
  const close = () => stopAll().then(() => rmSync(directory, { recursive: true }));
  try {
    return { ...(await furnish(directory, mailbox, recordings)), close };
  } catch (error) {
    await close();
    throw error;
  }
}

async function furnish(directory, mailbox, recordings) {
  const db = ["--db", join(directory, "hiregate.db")];
  const hiregate = (...args) => run(inject("binary"), [...args, ...db]);
  const mail = ["--smtp", mailbox.url, "--mail-from", "hiregate@example.com"];
  const serve = ["serve", ...db, ...mail, "--addr", "127.0.0.1:0", "--allow-networks", "127.0.0.1/32"];
  const { printed: url } = await launch(
    inject("binary"),
    [...serve, "--rate-limit", "0"],
    /(http:\/\/localhost:\d+)\D/,
  );
  const owner = "owner@acme.example";
  await hiregate("tenant", "create", "--slug", "acme", "--admin", owner);

  /** Gives a function that calls the API, as a user or as nobody. */
  const apiWith = (token) => async (method, path, body) => {
    const headers = { "Content-Type": "application/json", ...(token && { Authorization: `Bearer ${token}` }) };
    const response = await fetch(`${url}/api/v1${path}`, { method, headers, body: JSON.stringify(body) });
    const text = await response.text();
    if (!response.ok) throw new Error(`${method} ${path} gave ${response.status}: ${text}`);
    return text && JSON.parse(text);
  };
  const api = apiWith(await hiregate("token", "--tenant", "acme", "--user", owner));

  const logKey = await hiregate("audit", "key", "--tenant", "acme");
  const witnesses = await Promise.all(["guild", "union"].map((name) => launchWitness(directory, name, logKey)));
  for (const { record } of witnesses) await api("POST", "/witnesses", record);
  await api("PATCH", "/tenant", { requireCosigned: true });

  const files = join(directory, "files");
  mkdirSync(files);
  for (const name of recordings) writeFileSync(join(files, name), `The sound of ${name}`);
  const example = join(directory, "recordings");
  await run("go", ["build", "-o", example, "./examples/recordings"], { cwd: root });
  const ownerId = (await api("GET", "/me")).id;
  const store = await api("POST", "/partner-clients", { name: "Recordings", kind: "resourceServer", ownerId });

  /** Starts the example, which will want proofs that one of the witnesses has cosigned, and gives its URL. */
  async function launchStore(witnessKeys) {
    const flags = ["--addr", "127.0.0.1:0", "--dir", files, "--issuer", url, "--client-id", store.id];
    const trust = ["--log-key", logKey, "--quorum", "1", ...witnessKeys.flatMap((key) => ["--witness-key", key])];
    const env = { ...process.env, RECORDINGS_CLIENT_SECRET: store.secret };
    return (await launch(example, [...flags, ...trust], /(http:\S+)\n/, { env })).printed;
  }

  return { url, api, asNobody: apiWith(), hiregate, witnesses, launchStore };
}
