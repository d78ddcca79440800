import {spawnSync} from "node:child_process";

function gitOrigin(): string {
  return spawnSync("git", ["remote", "get-url", "origin"], {encoding: "utf8"}).stdout ?? "";
}

/**
 * The address of the site's repository: the one that GitHub Actions names, or else the clone's origin if that is on
 * GitHub. Any other origin may be private, and is not published. Nor is a user name or a token in the origin.
 */
export function repositoryUrl(env: NodeJS.ProcessEnv, origin: () => string = gitOrigin): string | null {
  if (env.GITHUB_SERVER_URL && env.GITHUB_REPOSITORY) return `${env.GITHUB_SERVER_URL}/${env.GITHUB_REPOSITORY}`;
  const [, path] = /^(?:\w+:\/\/)?(?:[^@/]+@)?github\.com[:/]([\w.-]+\/[\w.-]+?)(?:\.git)?\/?\s*$/.exec(origin()) ?? [];
  return path ? `https://github.com/${path}` : null;
}
