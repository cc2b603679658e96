// npm runs this when it packs the package, as it does for an install from git, and also when a checkout installs its
// own packages. Only packing needs a build.
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, realpathSync, renameSync, unlinkSync } from "node:fs";
import { join } from "node:path";

const { npm_command, npm_package_resolved, npm_config_global_prefix = "", _PACOTE_NO_PREPARE_ } = process.env;

/**
 * For `npm install -g` from git, npm 10 and 11 mean to install the clone's packages. Instead they set aside the folder that
 * is being installed, with its dependencies, link the clone in its place, and then delete both. This puts the folder back.
 */
function undoGlobalLink() {
  const modules = join(npm_config_global_prefix, process.platform === "win32" ? "" : "lib", "node_modules");
  const link = join(modules, "darcyscope");
  if (!existsSync(link) || realpathSync(link) !== realpathSync(".")) return;
  const setAside = readdirSync(modules).find((name) => name.startsWith(".darcyscope-"));
  unlinkSync(link);
  if (setAside) renameSync(join(modules, setAside), link);
  else mkdirSync(link);
}

function build() {
  // The flags of the npm that called are not meant for the build's own tools.
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^npm_config_(global|location|dry_run|omit|allow_scripts|json)$/i.test(name),
  );
  const env = { ...Object.fromEntries(inherited), NODE_ENV: "production", npm_config_ignore_scripts: "true" };
  // Standard output is for the tarball's name.
  const { status } = spawnSync("node scripts/install.mjs && npm run build", { shell: true, env, stdio: [0, 2, 2] });
  process.exitCode = status ?? 1;
}

const isOwnInstall = ["install", "ci"].includes(npm_command ?? "") && !npm_package_resolved;
const isLinkedClone = _PACOTE_NO_PREPARE_ && npm_package_resolved === "null";

if (isLinkedClone) undoGlobalLink();
else if (!isOwnInstall) build();
