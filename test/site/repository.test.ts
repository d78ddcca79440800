import {expect, test} from "vitest";
import {repositoryUrl} from "../../src/site/repository.js";

const HOME = "https://github.com/owner/mrmc-loa";

test("the workflow's repository comes before the clone's origin", () => {
  const env = {GITHUB_SERVER_URL: "https://github.com", GITHUB_REPOSITORY: "owner/mrmc-loa"};
  expect(repositoryUrl(env, () => "git@github.com:other/fork.git")).toBe(HOME);
});

test.each([
  ["git@github.com:owner/mrmc-loa.git\n", HOME],
  ["https://user:secret@github.com/owner/mrmc-loa\n", HOME],
  ["ssh://git@github.com/owner/mrmc-loa.git", HOME],
  ["https://git.example.org/owner/mrmc-loa.git", null],
  ["/home/copies/github.com/owner/mrmc-loa", null],
  ["", null]
])("the origin %j gives %s", (origin, url) => expect(repositoryUrl({}, () => origin)).toBe(url));
