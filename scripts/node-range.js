// Runs before any package is installed, so it reads just the two kinds of range that package.json uses.

/**
 * @param {string} version such as 22.11.0
 * @param {string} range alternatives such as ^20.19.0 or >=24.0.0, parted by ||
 */
export function isInRange(version, range) {
  const [major, minor] = version.split(".").map(Number);
  return range.split("||").some((part) => {
    const [leastMajor, leastMinor] = part
      .replace(/[^\d.]/g, "")
      .split(".")
      .map(Number);
    return major === leastMajor ? minor >= leastMinor : major > leastMajor && part.includes(">=");
  });
}
