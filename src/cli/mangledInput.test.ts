import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { siteLimits } from "../io/site/rules.ts";
import { pack } from "../scenario/link.ts";
import { darcyscope } from "../testing/command.ts";
import { sampleFiles } from "../testing/fuzz/sampleFiles.ts";

const deep = "[".repeat(50_000) + "]".repeat(50_000);

test.each([
  ['a key "length"', ["run", "-"], () => '{"units": {"length": {"toString": 1}}}'],
  ["garbled", ["run", `#s=${pack(Buffer.from(`{"view":${deep}}`))}`], () => ""],
  ["the workbook is damaged", ["read", "-"], () => sampleFiles.xlsx[0].slice(0, 400)],
  ["unpacks to more than", ["read", "-"], () => gzipSync(Buffer.alloc(siteLimits.bytes + 1), { level: 1 })],
])("the command ends with status 2 and no stack trace: %s", (cause, args, content) => {
  const { status, stdout, stderr } = darcyscope(args, Buffer.from(content()));
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toContain(cause);
  expect(stderr).not.toMatch(/^\s+at /m);
});
