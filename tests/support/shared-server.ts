import type { TestProject } from 'vitest/node';
import { startDevServer } from './dev-server.js';

/** Starts one server for all the browser test files of a run, so that the source is compiled once. */
export default async function setup(project: TestProject): Promise<() => Promise<void>> {
  const server = await startDevServer({ bundleEngine: !project.vitest.config.watch });
  project.provide('serverUrl', server.url);
  project.onTestsRerun(() => server.refresh());
  return () => server.close();
}

declare module 'vitest' {
  interface ProvidedContext {
    serverUrl?: string;
  }
}
