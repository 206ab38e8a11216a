/** Far above anything in real archives. Input past one of these is refused before it can exhaust time or memory. */
export const LIMITS = {
  fileBytes: 32 * 1024 * 1024,
  markupDepth: 500,
  attributesPerTag: 1000,
  suiteDepth: 32,
  casesPerSuite: 100_000,
  includeDepth: 32,
  includesPerCase: 100_000,
};
