import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { vi } from "vitest";

export const root = fileURLToPath(new URL("../../..", import.meta.url));

export const run = async (program, args, options) => (await promisify(execFile)(program, args, options)).stdout.trim();

const running = [];

/** Starts a program, and waits until it has printed what the pattern's first group then gives. */
export function launch(program, args, pattern, options) {
  const child = spawn(program, args, options);
  running.push(child);
  return new Promise((resolve, reject) => {
    let output = "";
    const read = (chunk) => {
      output += chunk;
      const match = pattern.exec(output);
      if (match) resolve({ child, printed: match[1] });
    };
    child.stdout.on("data", read);
    child.stderr.on("data", read);
    child.on("error", reject);
    child.on("exit", () => reject(new Error(`${program} stopped:\n${output}`)));
  });
}

export const stopAll = () =>
  Promise.all(running.splice(0).map((child) => child.kill("SIGKILL") && once(child, "exit")));

async function freePort() {
  const spare = createServer().listen(0, "127.0.0.1");
  await once(spare, "listening");
  const { port } = spare.address();
  await once(spare.close(), "close");
  return port;
}

/** A litewitness that follows one log, with its key in an ssh-agent of its own. */
export async function launchWitness(directory, name, logKey) {
  const cwd = join(directory, name);
  mkdirSync(cwd);
  const there = { cwd, env: { ...process.env, SSH_AUTH_SOCK: "agent" } };
  await run("ssh-keygen", ["-q", "-t", "ed25519", "-N", "", "-f", "key"], there);
  const fingerprint = (await run("ssh-keygen", ["-l", "-f", "key.pub"], there)).split(" ")[1];
  await launch("ssh-agent", ["-D", "-a", "agent"], /(Agent pid)/, there);
  await run("ssh-add", ["key"], there);
  const origin = ["-origin", logKey.split("+")[0]];
  await run(join(root, ".bin/witnessctl"), ["add-log", ...origin], there);
  await run(join(root, ".bin/witnessctl"), ["add-key", ...origin, "-key", logKey], there);

  const address = `127.0.0.1:${await freePort()}`;
  const flags = ["-name", name, "-ssh-agent", "agent", "-key", fingerprint, "-listen", address];
  const { child, printed } = await launch(join(root, ".bin/litewitness"), flags, /vkey="?([^\s"]+)[\s"]/, there);
  const url = `http://${address}`;
  await vi.waitFor(() => fetch(url), { timeout: 30_000 });
  // A frozen process keeps its port, and answers nothing.
  return { record: { name, url, verifierKey: printed }, freeze: () => child.kill("SIGSTOP") };
}
