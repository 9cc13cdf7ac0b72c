/** The calock command. As a module, it can use only what the provider exports to it. */
module org.calibrationlock.calock {
  requires org.apache.commons.cli;
  requires org.calibrationlock;
  requires org.calibrationlock.console;
  requires static org.jspecify;
}
