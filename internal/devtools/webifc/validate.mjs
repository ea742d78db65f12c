// validate.mjs FILE...: prints a line for each error and warning that Khronos's validator finds in GLB files.
import { readFileSync } from "node:fs";
import validator from "gltf-validator";

const warning = 1;
for (const path of process.argv.slice(2)) {
  const report = await validator.validateBytes(new Uint8Array(readFileSync(path)), { maxIssues: 20 });
  for (const issue of report.issues.messages.filter((message) => message.severity <= warning)) {
    console.log(`${path}: ${issue.code} ${issue.pointer}: ${issue.message}`);
  }
}
