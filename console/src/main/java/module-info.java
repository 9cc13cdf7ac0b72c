/** What the project's two commands share about terminals. It is no API for other programs. */
// The qualified export names modules that are built after this one.
@SuppressWarnings("module")
module org.calibrationlock.console {
  requires me.tongfei.progressbar;
  requires static org.jspecify;

  exports org.calibrationlock.console to
      org.calibrationlock.calock,
      org.calibrationlock.conformance;
}
