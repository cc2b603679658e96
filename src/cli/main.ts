#!/usr/bin/env node
import { exitCodeOf } from "./failure.ts";
import { program } from "./program.ts";

process.exitCode = await program.parseAsync().then(() => 0, exitCodeOf);
