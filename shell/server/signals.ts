/** Closing the database folds its log into the one file, which can then be copied. */
export function onSignal(close: () => void): void {
  for (const signal of ["SIGINT", "SIGTERM"]) {
    process.once(signal, () => {
      close();
      process.exit(0);
    });
  }
}
