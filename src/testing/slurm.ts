import { type ChildProcess, execFileSync, spawn } from "node:child_process";
import { randomBytes } from "node:crypto";
import { lookup } from "node:dns/promises";
import { once } from "node:events";
import { chmodSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { hostname, tmpdir, userInfo } from "node:os";
import { join } from "node:path";
import { vi } from "vitest";

function until<Value>(condition: () => Value): Promise<NonNullable<Value>> {
  return vi.waitUntil(condition, { timeout: 400_000, interval: 200 }) as Promise<NonNullable<Value>>;
}

async function freePorts(count: number): Promise<number[]> {
  const servers = Array.from({ length: count }, () => createServer().listen(0, "127.0.0.1"));
  await Promise.all(servers.map((server) => once(server, "listening")));
  const ports = servers.map((server) => (server.address() as AddressInfo).port);
  await Promise.all(servers.map((server) => once(server.close(), "close")));
  return ports;
}

function configuration(folder: string, host: string, address: string, [control, node]: number[]): string {
  const { username } = userInfo();
  return `ClusterName=trial
SlurmctldHost=${host}(${address})
SlurmctldPort=${control}
SlurmdPort=${node}
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=${username}
SlurmdUser=${username}
AuthType=auth/munge
AuthInfo=socket=${folder}/munge.socket
StateSaveLocation=${folder}/state
SlurmdSpoolDir=${folder}/spool
SlurmctldPidFile=${folder}/slurmctld.pid
SlurmdPidFile=${folder}/slurmd.pid
SlurmctldLogFile=${folder}/slurmctld.log
SlurmdLogFile=${folder}/slurmd.log
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=sched_interval=1,batch_sched_delay=0
SlurmdParameters=config_overrides
ReturnToService=2
NodeName=${host} NodeAddr=${address} CPUs=2
PartitionName=all Nodes=ALL Default=YES State=UP
`;
}

/** A one-node Slurm in a folder of its own, with its own munge key and socket. It listens on loopback alone. */
export async function startSlurm() {
  // Slurm binds to whatever the machine's name stands for.
  const { address } = await lookup(hostname(), 4);
  if (!address.startsWith("127.")) throw new Error(`${hostname()} is ${address}, so Slurm would not stay on loopback.`);
  const folder = mkdtempSync(join(tmpdir(), "darcyscope-slurm-"));
  // munged wants a socket that everyone can reach.
  chmodSync(folder, 0o755);
  const at = (name: string) => join(folder, name);
  const ports = await freePorts(2);
  writeFileSync(at("munge.key"), randomBytes(128), { mode: 0o600 });
  writeFileSync(at("slurm.conf"), configuration(folder, hostname().split(".")[0], address, ports));
  const own = Object.entries(process.env).filter(([name]) => !/^(SLURM|SBATCH)_/.test(name));
  const env = { ...Object.fromEntries(own), SLURM_CONF: at("slurm.conf"), PATH: `${process.env.PATH}:/usr/sbin` };
  const daemons: ChildProcess[] = [];
  const start = async (name: string, ...args: string[]) => {
    const daemon = spawn(name, args, { env, stdio: "ignore" });
    await once(daemon, "spawn");
    daemons.unshift(daemon);
  };
  const ask = (name: string, ...args: string[]) =>
    execFileSync(name, args, { env, encoding: "utf8", stdio: "pipe" }).trim();
  const isRunning = (daemon: ChildProcess) => daemon.exitCode === null && daemon.signalCode === null;
  const whileUp = (condition: () => unknown) =>
    until(() => {
      const dead = daemons.find((daemon) => !isRunning(daemon))?.spawnfile;
      const log = at(`${dead}.log`);
      if (dead) throw new Error(`${dead} ended.\n${existsSync(log) ? readFileSync(log, "utf8") : ""}`);
      return condition();
    });
  const drained = () => whileUp(() => ask("squeue", "--noheader") === "");
  const whileQueued = (condition: () => unknown) =>
    whileUp(() => {
      if (ask("squeue", "--noheader") !== "") return condition();
      throw new Error(`The jobs ended too soon.\n${readFileSync(at("slurmd.log"), "utf8")}`);
    });

  async function stop() {
    try {
      if (daemons.filter(isRunning).length < 3) return;
      ask("scancel", "--partition=all");
      await drained();
    } finally {
      for (const daemon of daemons) if (isRunning(daemon) && daemon.kill()) await once(daemon, "exit");
      rmSync(folder, { recursive: true });
    }
  }

  try {
    const files = ["key", "pid", "log", "seed"].map(
      (kind) => `--${kind}-file=${at(kind === "log" ? "munged.log" : `munge.${kind}`)}`,
    );
    await start("munged", "--foreground", `--socket=${at("munge.socket")}`, ...files);
    await whileUp(() => existsSync(at("munge.socket")));
    await start("slurmctld", "-D");
    await start("slurmd", "-D");
    await whileUp(() => ask("sinfo", "--noheader", "--format=%t") === "idle");
  } catch (error) {
    await stop();
    throw error;
  }
  return { env, ports, ask, whileQueued, drained, stop };
}
