// Writes the library's type declarations: those that src/index.ts leads to, and no others.
import { readFileSync, rmSync } from "node:fs";
import { dirname, resolve } from "node:path";
import ts from "typescript";

const { dependencies } = JSON.parse(readFileSync("package.json", "utf8"));
const { config } = ts.readConfigFile("tsconfig.types.json", ts.sys.readFile);
const { fileNames, options } = ts.parseJsonConfigFileContent(config, ts.sys, resolve("."));
const program = ts.createProgram(fileNames, options);
rmSync("dist/types", { recursive: true, force: true });

const reached = new Set([resolve("src/index.ts")]);
for (const source of reached) {
  const file = program.getSourceFile(source);
  if (!file) throw new Error(`The declarations need ${source}, which is no source file.`);
  const { diagnostics } = program.emit(file, (path, text) => {
    ts.sys.writeFile(path, text);
    for (const { fileName } of ts.preProcessFile(text).importedFiles) {
      if (fileName.startsWith(".")) reached.add(resolve(dirname(source), fileName));
      else if (!(fileName.split("/")[0] in dependencies))
        throw new Error(`${path} needs ${fileName}, which users lack. Mark what leads there as internal.`);
    }
  });
  if (diagnostics.length) throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost(options)));
}
