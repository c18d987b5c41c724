// uPlot formats numbers in the browser's language as it loads, and fails if that is no language.
// WebKit on Linux reports "C" where none is set. So this must be imported before uPlot.

try {
  Intl.getCanonicalLocales(navigator.language);
} catch {
  Object.defineProperty(navigator, "language", { value: "en" });
}
