package org.calibrationlock.benchmarks;

import static org.calibrationlock.benchmarks.Inputs.MIB;

/**
 * Runs the benchmarks and prints one table. The system property "rows" is a regular expression that
 * picks groups of rows by name.
 */
public final class Comparison {
  private interface Group {
    void run() throws Exception;
  }

  private Comparison() {}

  /** Takes no arguments. */
  public static void main(String[] args) throws Exception {
    Table.printHeader();
    group("textbook", LibraryRows::textbook);
    group("update", LibraryRows::update);
    group("streams", LibraryRows::streams);
    group("files", LibraryRows::files);
    group("rows", LibraryRows::shortMessages);
    group("receivers", EncryptorRows::publicKeys);
    group("threads", EncryptorRows::secondThread);
    for (long bytes : new long[] {400L * MIB, 4096L * MIB}) {
      group("discard", () -> CommandRows.lockAndDiscard(bytes));
      group("age", () -> CommandRows.fileToFile(bytes));
      group("live", () -> CommandRows.live(bytes));
    }
    group("relay", RelayRows::fileToFile);
    group("smallfiles", FolderRows::smallFiles);
    group("folder", FolderRows::oneLargeFile);
    group("encrypt", EncryptRows::largeAndSmall);
    group("sizes", EncryptRows::bySize);
    group("start", CommandRows::fewBytes);
    group("exchange", LibraryRows::exchange);
    group("version", CommandRows::version);
    group("audit", LibraryRows::audit);
  }

  private static void group(String name, Group group) throws Exception {
    if (name.matches(System.getProperty("rows"))) {
      group.run();
    }
  }
}
