import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';

import { type DashboardJson, open } from './dashboard';
import { installServices } from './services';

/** Reads a dashboard's URL from each line of input, and writes what that dashboard shows as one line of JSON. */
export async function serve(folder: string, prometheus: string): Promise<void> {
  installServices(prometheus);
  const dashboards: DashboardJson[] = readdirSync(folder).map((file) =>
    JSON.parse(readFileSync(join(folder, file), 'utf8'))
  );
  for await (const url of createInterface({ input: process.stdin })) {
    const page = await open(url, dashboards);
    await new Promise((written) => process.stdout.write(JSON.stringify(page) + '\n', written));
  }
}
