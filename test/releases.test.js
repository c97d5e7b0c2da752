// What has been released must keep working: the modules that each release compiled, and every public name.
import { beforeAll, describe, expect, test } from "vitest";
import { keptReleases } from "./releases/kept.js";
import { replay, settled } from "./releases/replay.js";
import { compareSurface } from "./releases/surface.js";
import { scratchFolder } from "./support/scratch.js";

const { folder } = scratchFolder();
const releases = keptReleases();

test("the first release is kept", () => {
  expect(releases.map(({ release }) => release)).toContain("0.1.0");
});

describe.each(releases)("a module that $release compiled", ({ release, fixtures }) => {
  const advice = `A released module no longer does what it did. Only if that was wrong, correct its outcome in test/releases/${release}.jsonl`;

  test.each(fixtures.map((fixture) => [fixture.name, fixture]))("%s", async (_, fixture) => {
    const expected = fixture.calls.map(({ outcome }) => outcome);
    expect(settled(await replay(fixture, folder), expected, fixture.tolerance), advice).toEqual(expected);
  });
});

describe("the public names", () => {
  let surface;
  beforeAll(() => void (surface = compareSurface()));

  test("are all still there", () => {
    expect(surface.removed, "Programs may use these. Put them back").toEqual([]);
  });

  test("are all in the snapshot", () => {
    const advice = 'If these are to be public for good, run "npm run surface" and commit test/releases/surface.txt';
    expect(surface.added, advice).toEqual([]);
  });
});
