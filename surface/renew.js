// Replaces the snapshot with the surface as it is now.

import { join } from "node:path";
import { capture, inScratch, run, snapshot } from "./capture.js";

await inScratch((scratch) => {
  run("go", ["build", "-o", join(scratch, "hiregate"), "."]);
  return capture(join(scratch, "hiregate"), snapshot);
});
