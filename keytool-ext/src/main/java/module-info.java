/** The calock command. As a module, it can use only what the provider exports to it. */
module org.calibrationlock.calock {
  requires me.tongfei.progressbar;
  requires org.apache.commons.cli;
  requires org.calibrationlock;
  requires static org.jspecify;
}
