/** The conformance vectors, the paper's numbers, and the audit of its scheme. */
module org.calibrationlock.conformance {
  requires com.google.gson;
  requires org.apache.commons.cli;
  requires org.calibrationlock;
  requires org.calibrationlock.console;
  requires static org.jspecify;
}
